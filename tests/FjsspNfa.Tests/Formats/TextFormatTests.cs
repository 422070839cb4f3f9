using System.Globalization;
using System.Text;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

public sealed class TextFormatTests
{
    private static readonly string[] Samples = ["shop.json", "shop_nfa", "jobshop", "operations-excel.csv"];

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void Parse_AnyEncodingAndLineEnd_GivesTheSameInstance(string name, bool hasMark) => Assert.All(Samples, sample =>
    {
        var encoding = TextDecoder.Named(name, "test");
        string text = File.ReadAllText(Given.Sample(sample));
        Assert.All(["\n", "\r\n", "\r", "  \n\n"], lineEnd => Assert.Equal(
            Given.Content(Given.Parse(text)),
            Given.Content(Given.Parse([.. hasMark ? encoding.Preamble : [], .. encoding.GetBytes(text.ReplaceLineEndings(lineEnd))]))));
    });

    [Fact]
    public void Parse_AnotherCodePage_WarnsUnlessItIsNamed()
    {
        var encoding = TextDecoder.Named("windows-1251", "test");
        byte[] file = encoding.GetBytes("job,operation,machine,duration\nВал,1,M1,3");
        List<string> warnings = [];
        Assert.Equal("Вал", Given.Parse(file, new() { Encoding = encoding, Warn = warnings.Add }).Jobs[0].Id);
        Assert.Empty(warnings);
        Given.Parse(file, new() { Warn = warnings.Add });
        Assert.Contains("line 2: the text is not UTF-8", Assert.Single(warnings));
    }

    [Fact]
    public void Parse_AStrayByteInMarkedUtf8_IsRefusedWithItsLine() => Assert.Equal(
        "input, line 2: this is not valid utf-8 text.",
        Assert.Throws<InputException>(() => Given.Parse([.. "\ufeffjob,operation,M1\nShaft"u8, 0xE4, .. ",1,1\n"u8])).Message);

    [Fact]
    public void Parse_FjsWithMaintenanceLines_IsTheSameShopAsTheJson() =>
        Assert.Equal(Given.Content(Given.Shop), Given.Content(InstanceFile.Read(Given.Sample("shop_nfa"))));

    [Fact]
    public void Parse_FjsThatIsAlsoAProperJobShop_AsksForTheFormat()
    {
        const string Ambiguous = "1 2\n1 1 0 5";
        Assert.Contains("--format", Assert.Throws<InputException>(() => Given.Parse(Ambiguous)).Message);
        Assert.Single(Given.Parse(Ambiguous, new() { Format = InstanceFormat.Fjs }).Operations);
        Assert.Equal(2, Given.Parse(Ambiguous, new() { Format = InstanceFormat.Jobshop }).Operations.Count());
    }

    [Fact]
    public void Parse_FjsThatAlsoPairsUpAsAnOddJobShop_IsFjsWithAWarning()
    {
        const string Text = "1 4\n1 2 1 3 2 3";
        List<string> warnings = [];
        Assert.Single(Given.Parse(Text, new() { Warn = warnings.Add }).Operations);
        Assert.Equal(
            3, Given.Parse(Text, new() { Format = InstanceFormat.Jobshop, Warn = warnings.Add }).Operations.Count());
        Assert.Equal(2, Given.Parse("1 3\n2 1 1 2 2 1 1 2 1", new() { Warn = warnings.Add }).Operations.Count());
        Assert.Contains("--format jobshop", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("", "the file is empty")]
    [InlineData("1 2\n1 1 3 5", "line 2: there is no machine 3")]
    [InlineData("1 2\n1 1 1 -5", "line 2: as a duration, -5 is negative")]
    [InlineData("1 2 1\n1 1 1 1.2345", "more than 3 decimals")]
    [InlineData("1 2 1\n1 1 1 1,5", "Decimals take a point")]
    [InlineData("{\"machines\": [],\n \"machines\": []}", "line 2: the field \"machines\" appears twice")]
    [InlineData("{\"schemaVersion\": 2}", "schemaVersion 2 is not known")]
    [InlineData("{\n\"jobs\": [", "line 2: this is not valid JSON")]
    public void Parse_BadText_GivesPlaceAndCause(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Given.Parse(text)).Message);

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Commands_UnderAnotherCulture_WriteTheSame(string culture)
    {
        var invariant = OutputsUnder(CultureInfo.InvariantCulture);
        Assert.Equal("1,5", 1.5.ToString(new CultureInfo(culture)));
        Assert.Equal(invariant, OutputsUnder(new CultureInfo(culture)));
    }

    private static List<string> OutputsUnder(CultureInfo culture)
    {
        using var scratch = new Scratch();
        string shop = scratch.Write("shop.csv", "JOB ID,OPERATION,MACHINE,DURATION\nI,1,i,1.25\nI,2,M,1000.5");
        string[] files = [scratch["plan.csv"], scratch["plan.svg"]];
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = culture;
            var solved = Fjssp.Run("solve", shop, "--method", "CPSAT-PLAIN", "--weights", "makespan=0.5", "--json", "--output", files[0], "--output", files[1]).Exits(0);
            Assert.Equal(500.875m, solved.Number("objective"));
            return [Fjssp.Run("check", shop, files[0]).Exits(0).Output, .. files.Select(file => File.ReadAllText(file, Encoding.UTF8))];
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }
}
