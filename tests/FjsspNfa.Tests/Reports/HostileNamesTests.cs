using System.Xml.Linq;
using ClosedXML.Excel;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Reports.Pages;
using FjsspNfa.Studies.Summaries;

namespace FjsspNfa.Tests.Reports;

public sealed class HostileNamesTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    private string Shop => scratch.Write("shop.json", Given.HostileShop);

    [Theory]
    [InlineData("plan.json")]
    [InlineData("plan.csv")]
    [InlineData("plan.xlsx")]
    public void Plan_ReadBack_IsValidForTheSameNames(string file) => Assert.True(Fjssp.Run("check", Shop, Plan(file), "--json").Exits(0).Json.GetProperty("valid").GetBoolean());

    [Fact]
    public void Instance_ThroughAWorkbook_IsUnchanged()
    {
        Fjssp.Run("convert", Shop, "--output", scratch["shop.xlsx"]).Exits(0);
        Assert.Equal(Given.Content(Given.HostileShop), Given.Content(Given.Parse(File.ReadAllBytes(scratch["shop.xlsx"]))));
    }

    [Fact]
    public void Instance_ThroughCsv_KeepsItsNames()
    {
        Fjssp.Run("convert", Shop, "--output", scratch["shop.csv"], "--maintenance-output", scratch["maintenance.csv"]).Exits(0);
        var copy = Given.Parse(File.ReadAllBytes(scratch["shop.csv"]), new() { MaintenancePath = scratch["maintenance.csv"] });
        Assert.Equal(Given.Content(Given.HostileShop), Given.Content(copy with { Machines = [.. Given.HostileNames.Select(id => copy.Machines.Single(machine => machine.Id == id))] }));
    }

    [Fact]
    public void Csv_StartsNoCellLikeAFormula()
    {
        string csv = File.ReadAllText(Plan("plan.csv"));
        Assert.Contains("'=1+1", csv);
        Assert.DoesNotMatch("(?m)(^|,)\"?[-=+@]", csv);
    }

    [Fact]
    public void Workbook_HasNamesAsTextAndNoFormula()
    {
        using var book = new XLWorkbook(Plan("plan.xlsx"));
        var cells = book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.Contains(cells, cell => cell.Value is { IsText: true } value && value.GetText() == "=1+1");
    }

    [Fact]
    public void Svg_IsWellFormedAndHasNamesOnlyAsText()
    {
        var svg = XDocument.Load(Plan("plan.svg"));
        Assert.DoesNotContain(svg.Descendants(), element => element.Name.LocalName == "script");
        Assert.Contains(svg.Descendants(), element => element.Value == Given.HostileNames[0]);
    }

    [Fact]
    public void Html_HasOnlyItsOwnScripts()
    {
        Fjssp.Run("pareto", Shop, "--output", scratch["front.html"]).Exits(0);
        Assert.All([Plan("plan.html"), scratch["front.html"]], page => Assert.Equal(
            Page.Scripts.Count, File.ReadAllText(page).Split("<script").Length - 1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Terminal_ShowsMarkupAsTextAndNoControlCharacter(bool hasColour)
    {
        string screen = Fjssp.OnScreen(200, hasColour, "solve", Shop).Exits(0).Output;
        Assert.Contains("[red]x[/]", screen);
        Assert.DoesNotContain("\u001b[2J", screen, StringComparison.Ordinal);
        Assert.DoesNotContain('\a', screen);
    }

    [Fact]
    public void LatexAndMarkdown_EscapeTheirSpecialCharacters()
    {
        var sheet = new Sheet("Table", [["name"], [@"[a]\input{b}%&_#$|<i>"]]);
        Assert.Contains(@"{[}a{]}\textbackslash{}input\{b\}\%\&\_\#\$\textbar{}\textless{}i\textgreater{} \\", TableText.Latex(sheet));
        Assert.Contains(@"| \[a\]\\input{b}%\&\_#\$\|\<i\> |", TableText.Markdown(sheet));
    }

    private string Plan(string file)
    {
        Fjssp.Run("solve", Shop, "--output", scratch[file]).Exits(0);
        return scratch[file];
    }
}
