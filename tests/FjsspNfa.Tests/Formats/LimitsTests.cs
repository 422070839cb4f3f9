using System.IO.Compression;

namespace FjsspNfa.Tests.Formats;

public sealed class LimitsTests
{
    [Theory]
    [InlineData("1000000000 5\n1 1 1 1", "200,000 operations")]
    [InlineData("1 2001\n1 1 1 1", "2,000 machines")]
    [InlineData("1 1 1\n1 1 1 1\n1001 1 0 9", "1,000 maintenance tasks a machine")]
    [InlineData("1 1 1\n2 1 1 2000000 1 1 0.001", "2^30")]
    [InlineData("1 1 1\n1 1 1 99999999999999999999999999999999999", "1,000,000,000,000 for a time")]
    [InlineData("job,operation,machine,duration\nA,1,M1,1e300", "1,000,000,000,000 for a time")]
    [InlineData("{\"machines\":[{\"id\":\"M\"}],\"jobs\":[{\"id\":\"J\",\"operations\":[{\"durations\":{\"M\":1e300}}]}]}", "1,000,000,000,000 for a time")]
    [InlineData("{\"weights\":{\"makespan\":1e20},\"machines\":[{\"id\":\"M\"}],\"jobs\":[{\"id\":\"J\",\"operations\":[{\"durations\":{\"M\":1}}]}]}", "for a weight")]
    public void Parse_OverALimit_NamesIt(string text, string limit) => AssertRefused(limit, () => Given.Parse(text));

    [Fact]
    public void Parse_DeepJson_NamesTheLimit() => AssertRefused("32 levels of nesting", () => Given.Parse("{\"$schema\":" + new string('[', 1_000_000)));

    [Theory]
    [InlineData("job,operation,machine,duration\n", "A,#,M,1\n", "")]
    [InlineData("1 1\n", "0 1 ", "")]
    [InlineData("{\"jobs\":[{\"operations\":[", "{\"durations\":{\"M\":1}},", "]}]}")]
    public void Parse_TooManyOperations_NamesTheLimit(string head, string operation, string tail) => AssertRefused(
        "200,000 operations",
        () => Given.Parse(head + string.Concat(Enumerable.Range(1, 200_001).Select(number => operation.Replace("#", number.Text(), StringComparison.Ordinal))) + tail));

    [Fact]
    public void Parse_AWorkbookThatUnpacksTooLarge_NamesTheLimit()
    {
        using var zip = new MemoryStream();
        using (var archive = new ZipArchive(zip, ZipArchiveMode.Create, leaveOpen: true))
        using (var sheet = archive.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open())
        {
            var megabyte = new byte[1 << 20];
            for (int count = 0; count <= 256; count++)
            {
                sheet.Write(megabyte);
            }
        }

        AssertRefused("unpacked: this is over the limit of 268,435,456 bytes", () => Given.Parse(zip.ToArray()));
    }

    [Fact]
    public void Read_TooLargeAFile_NamesTheLimit()
    {
        using var scratch = new Scratch();
        using (var file = File.Create(scratch["huge"]))
        {
            file.SetLength((256L << 20) + 1);
        }

        Fjssp.Run("solve", scratch["huge"]).IsRefusedWith("256 MB");
    }

    private static void AssertRefused(string limit, Func<Instance> read) => Assert.Contains(limit, Assert.Throws<InputException>(read).Message);
}
