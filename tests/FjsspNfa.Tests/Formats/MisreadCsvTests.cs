namespace FjsspNfa.Tests.Formats;

/// <summary>CSV in which a row or a number could be lost, and the ordinary files that look much like it.</summary>
public sealed class MisreadCsvTests
{
    private const string Header = "job,operation,machine,duration\n";
    private const string WithNote = "job,operation,machine,duration,note\n";

    [Theory]
    [InlineData(Header + "A,1,M1,3\n\"B,1,M1,4\n", 3, "never closed")]
    [InlineData(Header + "A,1,M1,3\nB,1,M1,\"4", 3, "never closed")]
    [InlineData(Header + "A,1,M1,3\r\n \"B,1,M1,4\r\nC,1,M1,5", 3, "never closed")]
    [InlineData(Header + "\"A,1,M1,3\nPipe 2\",1,M1,4\nC,1,M1,5", 2, "swallows")]
    [InlineData(Header + "A,1,\"M1,3\nB,1,M2,4\nC,1,M1\",5", 2, "swallows")]
    [InlineData(Header + "A,1,M1,3\n\"B,1,M1,4\"\nC,1,M1,5", 3, "swallows")]
    [InlineData(WithNote + "A,1,M1,3,\"rush\nB,1,M1,4,\nC,1,M1,5,\"late", 2, "swallows")]
    [InlineData(WithNote + "A,1,M1,3,\"rush\nB,1,M1,4,bore 2\"", 2, "swallows")]
    [InlineData("job;operation;machine;duration\n\"A;1;M1;3\n\"B;1;M1;4", 2, "swallows")]
    [InlineData(WithNote + "A,1,M1,1,5\nB,1,M1,4", 2, "may be a decimal")]
    [InlineData(WithNote + "A,1,M1,2,\nB,1,M1,1,5,\nC,1,M1,4,", 3, "may be a decimal")]
    [InlineData("job,operation,machine,duration,,\nA,1,M1,1,5,\nB,1,M1,2,25,", 2, "may be a decimal")]
    [InlineData("job,operation,M1,M2\nA,1,2,3\nB,1,1,5,\nC,1,,4", 3, "may be a decimal")]
    [InlineData("job,operation,M1,M2,\nA,1,1,5,3\nB,1,2,4,", 2, "may be a decimal")]
    [InlineData("job,operation,M1,Lathe\nA,1,2,1:30:00", 2, "clock times")]
    [InlineData("job,operation,M1,Lathe\nA,1,2,45 min", 2, "beside plain numbers")]
    [InlineData("job,operation,M1,Lathe\nA,1,2,1h30", 2, "beside plain numbers")]
    [InlineData("job,operation,M1,M2\nA,1,2,ca. 3", 2, "is not a number")]
    public void Parse_ARowOrANumberWouldBeLost_IsRefusedWithItsLine(string csv, int line, string cause)
    {
        string message = Assert.Throws<InputException>(() => Given.Parse(csv)).Message;
        Assert.Matches($"^input, line {line}[,:]", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData(Header + "Pipe 2\",1,M1,3\nPipe 3\",1,M1,4")]
    [InlineData(Header + "\"Pipe 2\"\", long\",1,M1,3\n\"Big\" shaft,1,M1,4")]
    [InlineData(Header + "\"two\nlines\",1,M1,3\n\"a,\"\"b\",1,M1,\"4\"")]
    [InlineData(WithNote + "A,1,M1,3,\"Deburr,\nthen clean, oil, 2 coats\"\nB,1,M1,4,\"\"")]
    [InlineData("\"Week 12, hall 2, shift 1, 2026\"\n" + Header + "A,1,M1,3\nB,1,M1,4")]
    [InlineData(Header + "\"1001\",\"\",\"\",\"\"\n,1,M1,3\nB,1,M1,4")]
    [InlineData(Header + "A,1,M1,3,\nB,1,M1,4,")]
    [InlineData("job,operation,machine,duration,qty\nA,1,M1,3,5\nB,1,M1,4,")]
    [InlineData("job,operation,M1,Checked\nA,1,3,2026-03-16\nB,1,4,2026-03-17 08:00")]
    [InlineData("job,operation,M1,Tool\nA,1,3,8 mm drill\nB,1,4,")]
    public void Parse_AnOrdinaryFile_KeepsItsJobsAndNumbers(string csv) =>
        Assert.Equal([3, 4], Given.Parse(csv).Jobs.Select(job => job.Operations.Single().Durations.Single().Value));

    [Fact]
    public void Parse_AWideTableWithoutTrailingBlanks_IsNoDecimal() =>
        Assert.Equal(2, Given.Parse("job,operation,M1,M2\nA,1,1,5\nB,1,4\nC,1,2").Operations.First().Durations.Count);
}
