using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

public sealed class RecipeTests : IDisposable
{
    private const string Week1 = "Lot,Pos,Shed,Takes,Promised,Client,State\nA,1,X,3,9,North,open\nA,2,Y,4,9,North,open\n";

    private readonly Scratch scratch = new();

    public RecipeTests() => Fjssp.Run(
        "inspect", scratch.Write("week1.csv", Week1), "--column", "machine=Shed", "--column", "duration=Takes",
        "--column", "due=Promised", "--leave-out", "State=done", "--output-recipe", Recipe).Exits(0);

    private string Recipe => scratch["recipe.json"];

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("Lot,Pos,Shed,Takes,Promised,Client,State\nB,1,Z,5,20,South,open")]
    [InlineData("state;TAKES;Shed;Client;Promised;Pos;Lot\nopen;5;Z;South;20;1;B")]
    [InlineData("Export of week 2\n\nLot,Pos,Shed,Takes,Promised,Client,State\nB,1,Z,5,20,South,open")]
    public void Read_NextWeeksExport_NeedsOnlyTheRecipe(string export)
    {
        var shop = NextWeek(export);
        Assert.Equal(("B: Z=5", 20), (shop.Routes(), shop.Jobs[0].Due));
        Assert.Empty(shop.Warnings);
    }

    [Fact]
    public void Read_ANewColumn_IsNotGuessedButWarnedOf()
    {
        var shop = NextWeek("Lot,Pos,Shed,Takes,Promised,Client,State,Release\nB,1,Z,5,20,South,open,7");
        Assert.Equal(0, shop.Jobs[0].Release);
        Assert.Contains("\"Release\"", Assert.Single(shop.Warnings));
    }

    [Fact]
    public void Read_RowsThatTheRecipeLeavesOut_AreCounted()
    {
        var shop = NextWeek($"{Week1}B,1,Z,5,20,South,done");
        Assert.Equal("A: X=3 > Y=4", shop.Routes());
        Assert.Contains("1 row", Assert.Single(shop.Warnings));
    }

    [Fact]
    public void Read_AColumnThatHasGone_IsRefusedWithTheNearestHeader() =>
        Fjssp.Run("solve", scratch.Write("week2.csv", Week1.Replace("Promised", "Promise date")), "--recipe", Recipe)
            .IsRefusedWith(
                "week2.csv, line 1", "no column \"Promised\"", "recipe.json, line", "nearest header is \"Promise date\"");

    [Fact]
    public void Read_AFlagBesideARecipe_EditsIt()
    {
        var shop = NextWeek(Week1.Replace("Promised", "Promise date"), "--column", "due=Promise date", "--unit", "hour");
        Assert.Equal(9, shop.Jobs[0].Due);
    }

    [Fact]
    public void Read_ATableThatHasGoneOrIsNew_IsNamed()
    {
        scratch.Write("shop/ops.csv", "Job,Machine,Time\nA,X,3");
        string orders = scratch.Write("shop/orders.csv", "Job,Due\nA,9");
        Fjssp.Run("inspect", scratch["shop"], "--output-recipe", scratch["two.json"]).Exits(0);

        scratch.Write("shop/closed.csv", "Machine,Start,End\nX,1,2");
        Assert.Contains(
            "closed.csv: the table is ignored. The recipe does not know it.",
            Fjssp.Run("inspect", scratch["shop"], "--recipe", scratch["two.json"]).Exits(0).Error);

        File.Delete(orders);
        Fjssp.Run("inspect", scratch["shop"], "--recipe", scratch["two.json"])
            .IsRefusedWith("two.json, line", "no table is called \"orders\"");
    }

    [Fact]
    public void Read_AFolderWithAnEmptyFile_WarnsOfIt()
    {
        scratch.Write("shop/ops.csv", "Job,Machine,Time\nA,X,3");
        scratch.Write("shop/people.csv", "");
        Assert.EndsWith("people.csv: the file is empty.", Assert.Single(InstanceFile.Read(scratch["shop"]).Warnings));
    }

    [Theory]
    [InlineData("\"role\": \"due\"", "\"role\": \"deu\"", "Did you mean \"due\"?")]
    [InlineData("\"role\": \"due\"", "\"role\": \"duration\"", "two columns are the duration")]
    [InlineData("\"role\": \"due\"", "\"role\": \"every\"", "the layout long has no every")]
    [InlineData("\"role\": \"due\"", "\"roles\": \"due\"", "\"roles\"")]
    [InlineData("\"role\": \"job\"", "\"role\": \"ignore\"", "needs a column for the job")]
    [InlineData("\"layout\": \"long\",", "", "need a \"layout\"")]
    [InlineData("\"schemaVersion\": 1", "\"schemaVersion\": 2", "version")]
    public void Read_AWrongRecipe_IsRefusedAtItsLine(string right, string wrong, string cause) =>
        Fjssp.Run("solve", scratch["week1.csv"], "--recipe",
            scratch.Write("wrong.json", File.ReadAllText(Recipe).Replace(right, wrong)))
            .IsRefusedWith("wrong.json, line", cause);

    [Fact]
    public void Read_ARecipeWrittenByHand_ReadsATableWithoutHeaders()
    {
        string recipe = scratch.Write("own.json", """
            {"tables": [{"name": "any", "kind": "operations", "layout": "long", "headerRow": 0, "lastRow": 2,
              "constants": {"machine": "Press"},
              "columns": [{"column": 1, "role": "duration", "unit": "hour"}, {"column": 2, "role": "job"},
                          {"column": 3, "role": "weight", "words": {"!": "5", "-": "1"}}]}],
             "clock": {"unit": "minute"}}
            """);

        var shop = InstanceFile.Read(
            scratch.Write("raw.csv", "1.5,A,!\n2,B,1\n3.5,sum,"), new() { Recipe = RecipeFile.Read(recipe) });

        Assert.True(Given.MatchesSchema("recipe", File.ReadAllText(recipe)));
        Assert.Equal(("A: Press=90; B: Press=120", 5), (shop.Routes(), shop.Jobs[0].Weight));
    }

    [Theory]
    [InlineData("solve")]
    [InlineData("bound")]
    [InlineData("inspect")]
    public void Recipe_IsTakenByCommandsThatReadAShop(string command) =>
        Assert.DoesNotContain("warning", Fjssp.Run(command, scratch["week1.csv"], "--recipe", Recipe).Exits(0).Error);

    private Instance NextWeek(string export, params string[] flags) => InstanceFile.Read(
        scratch.Write("week2.csv", export), new ReadOptions { Recipe = RecipeFile.Read(Recipe) }.With(flags));
}
