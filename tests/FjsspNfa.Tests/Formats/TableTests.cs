using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Formats;

public sealed class TableTests
{
    private const string Header = "job,operation,machine,duration\n";
    private const string Clean = Header + "A,1,M1,1.5\nA,1,M2,2\nA,2,M2,3\nB,1,M1,4";

    [Theory]
    [InlineData("job;operation;machine;duration\nA;1;M1;1,5\nA;1;M2;2\nA;2;M2;3\nB;1;M1;4")]
    [InlineData("sep=;\njob;operation;machine;duration\nA;1;M1;1.5\nA;1;M2;2\nA;2;M2;3\nB;1;M1;4")]
    [InlineData("job\toperation\tmachine\tduration\nA\t1\tM1\t1,50\nA\t1\tM2\t2\nA\t2\tM2\t3\nB\t1\tM1\t4")]
    [InlineData(Header + "\"A\",\"1\",\"M1\",\"1,5\"\nA,1,M2,2.0\nA,2,M2,3\nB,1,M1,4")]
    [InlineData("Week 12, hall 2\n\n,,,\n" + Header + "A,1,M1,1.5\n,,,\nA,1,M2,2\nA,2,M2,3\n" + Header + "B,1,M1,4\nTotal,,,10.5\n")]
    [InlineData("Processing Time (h), WORK CENTRE ,Op No.,Order\n1.5, M1 ,1,A \n2,M2,1,A\n3,M2,2,A\n4,M1,1,B")]
    [InlineData(Header + "A,1,M1,1.5\n,,M2,2\n,2,M2,3\nB,1,M1,4")]
    [InlineData(Header + "A,2,M2,3\nB,1,M1,4\nA,1,M1,1.5\nA,1,M2,2")]
    [InlineData("Job,Step,M1,M2\nA,1,1.5,2\n,2,-,3\nB,1,4,")]
    [InlineData("Job,Step,M1,M2\n,-,h,[hours]\nA,1,1.5,2\n,2,-,3\nB,1,4,\nTotal,4,5.5,5")]
    public void Parse_AnOrdinaryLayout_EqualsTheCleanFile(string csv) => Assert.Equal(Given.Content(Given.Parse(Clean)), Given.Content(Given.Parse(csv)));

    [Theory]
    [InlineData("job,operation,machine,duration,Margin\nA,1,M1,1,9", "column E (\"Margin\") is ignored")]
    [InlineData("job,operation,M1,M2,Unit cost\nA,1,1,2,9", "column E (\"Unit cost\") is ignored")]
    [InlineData("job,operation,M1,Kiln\nA,1,1,9", "read as machines: \"M1\" and \"Kiln\"")]
    [InlineData("job,operation,M1,M2\nA,1,1,0", "give --zero duration")]
    [InlineData("job,operation,M1,M2\nA,1,1,0\nA,2,,1", "0 is read as a duration")]
    [InlineData(Header + "A,1,Lathe 2,1\nA,2,lathe2,1", "are read as different machines")]
    [InlineData(Header + "A,1,M1,1\nA,1,M1,1", "this row is ignored")]
    [InlineData(Header + "Shaft,1,M1,1\nShaft.,2,M1,1", "are read as different jobs")]
    [InlineData(Header + "Shaft,1,M1,1\nShaft\0,2,M1,1", "are read as different jobs")]
    [InlineData(Header + "A,1,M1,1\nA,2,Ｍ１,1", "are read as different machines")]
    [InlineData(Header + "A,1,M1,1\nTotal,1,,1", "line 3: the row is taken for totals")]
    public void Parse_SomethingIgnoredOrGuessed_IsNamedInAWarning(string csv, string warning)
    {
        List<string> warnings = [];
        Given.Parse(csv, new() { Warn = warnings.Add });
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData(Header + "A,1,M1,1\nA,1,M1,2", "line 3, column D", "already listed")]
    [InlineData(Header + "A,1,M1,2026-03-16", "line 2, column D", "calendar dates")]
    [InlineData(Header + "A,1,M1,1:30\nA,2,M1,2", "line 2, column D", "clock times")]
    [InlineData(Header + "A,1,M1,1,5", "line 2, column E", "more cells than the header")]
    [InlineData(Header + "A,1,M1,\"1,250\"", "line 2, column D", "--decimal-mark")]
    [InlineData(Header + "A,1,M1,", "line 2, column D", "a number is missing")]
    [InlineData(Header + "A,1,M1,1\nA,Paint,M1,1", "line 3, column B", "both numbered and named")]
    [InlineData(Header + "\"A,1,M1,1\nB,1,M1,1\n", "line 2", "never closed")]
    [InlineData("job,operation,machine\nA,1,M1", "line 1", "no duration column")]
    [InlineData("job,operation,M1,M2,M3\n,,h,min,\nA,1,1,60,5", "line 3, column E", "--unit")]
    public void Parse_SomethingAmbiguous_IsRefusedWithItsCell(string csv, string place, string cause)
    {
        string message = Assert.Throws<InputException>(() => Given.Parse(csv)).Message;
        Assert.StartsWith($"input, {place}:", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData('.', 1250)]
    [InlineData(',', 1.25)]
    public void Parse_WithADecimalMark_SettlesADoubtfulNumber(char mark, decimal duration) =>
        Assert.Equal(duration, Given.Parse(Header + "A,1,M1,\"1,250\"", new ReadOptions { DecimalMark = mark }).Operations.Single().Durations["M1"]);

    [Fact]
    public void Parse_AnAccentEncodedTwoWays_IsOneName()
    {
        const string Csv = Header + "A,1,Fr\u00e4se,1\nA,2,Fra\u0308se,1";

        Assert.All([Given.Parse(Csv), Given.Parse(Workbooks.Of(Csv))], shop => Assert.Equal("Fr\u00e4se", Assert.Single(shop.Machines).Id));
    }

    [Fact]
    public void Solve_AMaintenanceFileWithoutTasks_Warns() => Assert.Contains(
        "the table has no maintenance tasks",
        Fjssp.Pipe("machine,duration,earliest end,latest end", "solve", Given.Sample("operations.csv"), "--maintenance", "-").Exits(0).Error);

    [Fact]
    public void Parse_NamedOperations_KeepTheOrderOfFirstAppearance() =>
        Assert.Equal(["Saw", "Drill"], Given.Parse(Header + "A,Saw,M1,1\nA,Drill,M1,1").Operations.Select(operation => operation.Name));

    [Theory]
    [InlineData("machine,duration,earliest end,latest end\nM1,2,5,9")]
    [InlineData("machine,duration,earliest start,latest start\nM1,2,3,7")]
    [InlineData("Deadline,Not before,Downtime,Resource\n9,3,2,M1")]
    public void Parse_AWindowByStartOrEnd_IsTheSameTask(string maintenance) =>
        Assert.Equal(new MaintenanceTask { Duration = 2, EarliestEnd = 5, LatestEnd = 9 }, Given.Parse(Workbooks.Of(Clean, maintenance)).Tasks.Single());

    [Theory]
    [InlineData("machine,duration,earliest end,latest end\nM 1,2,5,9", "row 2, column A: \"M 1\" has maintenance but appears in no operation. Did you mean \"M1\"?")]
    [InlineData("machine,duration,earliest end,latest end\nM1,2,5,2027-01-04", "--plan-start")]
    [InlineData("machine,duration,latest end\nM1,2,9", "row 1: a side of the window is missing")]
    public void Parse_DoubtfulMaintenance_IsRefusedWithItsSheet(string maintenance, string cause)
    {
        string message = Assert.Throws<InputException>(() => Given.Parse(Workbooks.Of(Clean, maintenance))).Message;
        Assert.StartsWith("input, sheet \"Sheet2\", row", message);
        Assert.Contains(cause, message);
    }

    [Fact]
    public void Parse_MergedCellsAndNumbersAsText_EqualsTheCleanFile()
    {
        byte[] workbook = Workbooks.Edited(
            sheet =>
            {
                sheet.Range("A2:A4").Merge();
                sheet.Range("B2:B3").Merge();
                sheet.Cell("D2").Value = " 1,5";
                sheet.Cell("D4").Value = 3.0000000000000004;
            },
            Clean);
        Assert.Equal(Given.Content(Given.Parse(Clean)), Given.Content(Given.Parse(workbook)));
    }

    [Fact]
    public void Parse_ADateOrAFormulaWithoutItsValue_IsRefusedWithItsCell()
    {
        static string Refusal(byte[] workbook) => Assert.Throws<InputException>(() => Given.Parse(workbook)).Message;
        Assert.Contains("row 3, column D: calendar dates", Refusal(Workbooks.Edited(sheet => sheet.Cell("D3").Value = new DateTime(2026, 3, 16), Clean)));
        Assert.Contains("row 3, column D: the cell holds a formula without a saved value", Refusal(Workbooks.Edited(sheet => sheet.Cell("D3").FormulaA1 = "1+1", Clean)));
    }
}
