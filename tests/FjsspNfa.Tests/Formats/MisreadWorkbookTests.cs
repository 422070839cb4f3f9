using DocumentFormat.OpenXml.Packaging;
using Xml = DocumentFormat.OpenXml.Spreadsheet;

namespace FjsspNfa.Tests.Formats;

/// <summary>Workbooks whose saved numbers are not what their user sees.</summary>
public sealed class MisreadWorkbookTests
{
    private const string Shop = "job,operation,machine,duration\nA,1,M1,2\nB,1,M1,6";

    [Theory]
    [InlineData("h:mm Uhr")]
    [InlineData("上午/下午h\"时\"mm\"分\"")]
    [InlineData("[$-411]ggge\"年\"m\"月\"d\"日\"")]
    [InlineData("[$-411]ge.m.d")]
    [InlineData("[$-F400]h:mm:ss\\ AM/PM")]
    [InlineData("[h]")]
    [InlineData("mm:ss.0")]
    [InlineData("TT.MM.JJJJ")]
    [InlineData("ч:мм")]
    [InlineData("ช:นน")]
    [InlineData("00\":\"00")]
    [InlineData("[<1]h:mm;0.0")]
    public void Parse_ADurationInAClockFormat_IsRefused(string format) =>
        Assert.Contains(
            "cell D3", Refusal(Workbooks.Edited(sheet => sheet.Cell("D3").Style.NumberFormat.Format = format, Shop)));

    [Fact]
    public void Parse_ADurationInABuiltInThaiFormat_IsRefused() => Assert.All(Enumerable.Range(71, 11), id =>
        Assert.Contains(
            "cell D3", Refusal(Workbooks.Edited(sheet => sheet.Cell("D3").Style.NumberFormat.NumberFormatId = id, Shop))));

    [Theory]
    [InlineData("General")]
    [InlineData("Standard")]
    [InlineData("Estándar")]
    [InlineData("Основной")]
    [InlineData("G/通用格式")]
    [InlineData("General\" h\"")]
    [InlineData("0.0\\ \\h")]
    [InlineData("0 min")]
    [InlineData("0.00E+00")]
    [InlineData("#,##0.00\\ [$€-407];[Red]\\-#,##0.00")]
    [InlineData("_(* #,##0_);_(* \\(#,##0\\);_(* \"-\"_);_(@_)")]
    public void Parse_ADurationInANumberFormat_IsRead(string format) =>
        Assert.Equal(6, LastDuration(Workbooks.Edited(sheet => sheet.Cell("D3").Style.NumberFormat.Format = format, Shop)));

    [Fact]
    public void Parse_AMachineColumnOfClockTimes_IsRefused() => Assert.Contains(
        "under \"Lathe\"",
        Refusal(
            Workbooks.Edited(sheet => sheet.Cell("D2").Value = TimeSpan.FromHours(3), "job,operation,M1,Lathe\nA,1,2,")));

    [Theory]
    [InlineData("D2*3", "0", true)]
    [InlineData("D2*3", "0", false)]
    [InlineData("D2*3", "9", true)]
    [InlineData("NOSUCHFUNCTION(D2)", "0", true)]
    [InlineData("D3+1", "0", true)]
    public void Parse_AFormulaWithAPlaceholderOrAnOldValue_IsRefused(string formula, string saved, bool isMarked) =>
        Assert.Contains("not computed: D3", Refusal(WithFormula(formula, saved, isMarked)));

    [Theory]
    [InlineData("D2*3", 6, true)]
    [InlineData("D2-2", 0, true)]
    [InlineData("D2-2", 0, false)]
    [InlineData("NOSUCHFUNCTION(D2)", 6, true)]
    [InlineData("NOSUCHFUNCTION(D2)", 0, false)]
    public void Parse_AFormulaWithItsResult_IsRead(string formula, decimal saved, bool isMarked) =>
        Assert.Equal(saved, LastDuration(WithFormula(formula, saved.Text(), isMarked)));

    [Theory]
    [InlineData(15_000, "not computed")]
    [InlineData(200_000, "characters a formula")]
    public void Parse_ADeeplyNestedFormula_IsRefusedWithoutACrash(int depth, string cause) =>
        Assert.Contains(
            cause, Refusal(WithFormula($"{new string('(', depth)}6{new string(')', depth)}", "0", isMarked: true)));

    private static string Refusal(byte[] workbook) => Assert.Throws<InputException>(() => Given.Parse(workbook)).Message;

    private static decimal LastDuration(byte[] workbook) => Given.Parse(workbook).Operations.Last().Durations["M1"];

    /// <summary>Sets D3 as a script would, without computing it.</summary>
    private static byte[] WithFormula(string formula, string saved, bool isMarked)
    {
        using var stream = new MemoryStream();
        stream.Write(Workbooks.Of(Shop));
        using (var document = SpreadsheetDocument.Open(stream, isEditable: true))
        {
            var book = document.WorkbookPart!;
            book.Workbook.CalculationProperties = new() { FullCalculationOnLoad = isMarked };
            var cell = book.WorksheetParts.Single().Worksheet.Descendants<Xml.Cell>().Last();
            (cell.CellFormula, cell.CellValue) = (new(formula), new(saved));
        }

        return stream.ToArray();
    }
}
