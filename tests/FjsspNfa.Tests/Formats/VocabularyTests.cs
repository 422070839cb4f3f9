using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Tests.Formats;

public sealed class VocabularyTests
{
    [Theory]
    [InlineData(nameof(Term.Sun), nameof(Term.Sat))]
    [InlineData(nameof(Term.Jan), nameof(Term.Dec))]
    [InlineData(nameof(Term.Yes), nameof(Term.No))]
    public void Words_OfAllLanguages_NeverMeanTwoOfAKind(string first, string last)
    {
        var (from, to) = (Enum.Parse<Term>(first), Enum.Parse<Term>(last));
        var words = Vocabulary.Languages.SelectMany(Vocabulary.LinesOf)
            .SelectMany(line => line.Text.Split(',', StringSplitOptions.TrimEntries));

        Assert.Equal(11, Vocabulary.Languages.Count());
        Assert.All(words, word => Assert.InRange(
            Enum.GetValues<Term>().Count(term => term >= from && term <= to && Vocabulary.Means(word, term)), 0, 1));
    }

    [Theory]
    [InlineData("Proc. time (min)", "duration", ClockUnit.Minute)]
    [InlineData("processingTimeHrs", "duration", ClockUnit.Hour)]
    [InlineData("Std time", "duration", null)]
    [InlineData("加工時間", "duration", null)]
    [InlineData("加工時間(時間)", "duration", ClockUnit.Hour)]
    [InlineData("min/Stück", "per-piece", ClockUnit.Minute)]
    [InlineData("Stück/min", "rate", ClockUnit.Minute)]
    [InlineData("每小时产量", "rate", ClockUnit.Hour)]
    [InlineData("Unidad de tiempo", "unit", null)]
    [InlineData("Rüstzeit [h]", "setup", ClockUnit.Hour)]
    [InlineData("No. of machines", "count", null)]
    public void Header_HasItsRoleAndUnit(string header, string role, ClockUnit? unit)
    {
        var phrase = new Phrase(header);

        Assert.NotNull(RoleRules.Rank(phrase, ShopRoles.Parse(role, "")));
        Assert.Equal(unit, phrase.Unit);
    }

    [Theory]
    [InlineData("Lead time", "duration")]
    [InlineData("Start time", "duration")]
    [InlineData("Time per lot", "per-piece")]
    [InlineData("Cycle time", "per-piece")]
    [InlineData("Cost per hour", "rate")]
    [InlineData("Machine rate (€/h)", "rate")]
    [InlineData("Order date", "due")]
    [InlineData("Priority", "weight")]
    public void Header_ThatOnlyLooksLikeARole_HasNot(string header, string role) =>
        Assert.Null(RoleRules.Rank(new Phrase(header), ShopRoles.Parse(role, "")));

    [Theory]
    [InlineData("Fri-Mon", "5601")]
    [InlineData("Mo-Mi, Fr", "1235")]
    [InlineData("lunes a viernes", "12345")]
    [InlineData("segunda-feira a quarta-feira", "123")]
    [InlineData("月～金", "12345")]
    [InlineData("сб вс", "60")]
    [InlineData("daily", "1234560")]
    public void Days_InAnyLanguage_AreRead(string text, string days) =>
        Assert.Equal(days, string.Concat(CellWeeks.DaysIn(text)!.Select(day => (int)day)));
}
