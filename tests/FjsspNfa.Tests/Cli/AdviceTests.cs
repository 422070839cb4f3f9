using System.Text.RegularExpressions;

namespace FjsspNfa.Tests.Cli;

/// <summary>Does as each message says: every flag that it spells out is given in turn, and must settle the matter.</summary>
public sealed partial class AdviceTests : IDisposable
{
    private const string Long = "Job,Operation,Machine,Duration";
    private const string Monday = "--plan-start 2027-01-04T07:00";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(Long + " (min),Due\nA,1,Saw,5,05/01/2027", Monday, "--date-order")]
    [InlineData(Long + "\nA,1,Saw,\"1,250\"", "", "--decimal-mark")]
    [InlineData(Long + ",Due\nA,1,Saw,5,2027-01-05", Monday, "--unit")]
    [InlineData(Long + " (min),Due\nA,1,Saw,5,2027-01-05", "", "--plan-start")]
    [InlineData(Long + " (min)\nA,1,Saw,5", "--time-zone Europe/Berlin", "--plan-start")]
    [InlineData(Long + ",Quantity\nA,1,Saw,5,10", "", "--column per-piece")]
    [InlineData(Long + ",Priority\nA,1,Saw,5,2", "", "--column weight")]
    [InlineData(Long + ",Planned end\nA,1,Saw,5,20", "", "--column due")]
    [InlineData(Long + ",Cooling wait\nA,1,Saw,5,20", "", "--column wait")]
    [InlineData(Long + ",Colour family\nA,1,Saw,5,red", "", "--column family")]
    [InlineData(Long + ",Due,Deadline\nA,1,Saw,5,7,9", "", "--column due")]
    [InlineData(Long + ",Due\nA,1,Saw,5,7\nA,2,Saw,5,x", "", "--column ignore")]
    [InlineData("Job,Operation,Saw,Mill\nA,1,3,0\nA,2,0,4", "", "--zero")]
    [InlineData("Job,Operation,Saw,Mill\nA,1,3,0\nA,2,,4", "", "--zero")]
    [InlineData("Job,M1,M2\nA,3,2\nB,1,4", "", "--layout")]
    [InlineData("Job,Machine 1,Time 1,Machine 2,Time 2\nA,Saw,3,Mill,4\nA,Saw,1,Mill,2", "", "number them")]
    public void Message_EachFlagThatItNames_SettlesIt(string table, string given, string named) =>
        Follow(scratch.Write("shop.csv", table), given, named);

    [Fact]
    public void Message_OnDueDatesAtMidnight_IsSettledByEitherFlag() =>
        Follow(Given.Fixture("faults/cells/due-at-midnight.xlsx"), Monday, "--midnight");

    /// <summary>A role that the table's reader never looks for must not be offered.</summary>
    [Fact]
    public void Warning_OnAnyColumnOfAnyTable_OffersOnlyARoleThatIsUsed()
    {
        (string Name, string Header, string Row)[] tables =
        [
            ("Operations", Long, "A,1,Saw,5"), ("Orders", "Job,Due", "A,3"), ("Machines", "Machine", "Saw"),
            ("Progress", "Job,Operation,Actual start", "A,1,0"), ("Closed", "Machine,Start,End", "Saw,1,2"),
        ];
        string[] headers = ["Xy end", "Xy start", "Xy weight", "Xy setup", "Xy wait", "Xy family", "Xy quantity", "Priority"];
        int followed = 0;
        foreach (var (extended, header) in tables.SelectMany(_ => headers, (table, header) => (table, header)))
        {
            foreach (var table in tables)
            {
                string more = table == extended ? $",{header}\n{table.Row},3" : $"\n{table.Row}";
                scratch.Write($"shop/{table.Name}.csv", table.Header + more);
            }

            followed += Follow(scratch["shop"], "", named: null);
        }

        Assert.InRange(followed, 8, int.MaxValue);
    }

    [Theory]
    [InlineData("Order date")]
    [InlineData("Weight (kg)")]
    [InlineData("Operator setup")]
    [InlineData("Transport time")]
    [InlineData("Oven load")]
    [InlineData("MaxWait")]
    public void Warning_OnAColumnOfAnotherMeaning_OffersNoRole(string header)
    {
        string warning = Fjssp.Run(
            "convert", scratch.Write("shop.csv", $"{Long},{header}\nA,1,Saw,5,3"), "--output", scratch["a.json"]).Error;

        Assert.Contains("is ignored", warning);
        Assert.DoesNotMatch("--column [a-z]", warning);
    }

    [GeneratedRegex("(?<flag>--[a-z-]+)(?: (?<value>[a-z-]+=(?:\"[^\"]*\"|\\w+)|DATE|[a-z]+))")]
    private static partial Regex Advice();

    /// <summary>Gives the count of the flags that it has followed.</summary>
    private int Follow(string shop, string given, string? named)
    {
        Outcome Run(params string[] more) => Fjssp.Run(
            ["convert", shop, "--output", scratch["read.json"], .. given.Split(' ', StringSplitOptions.RemoveEmptyEntries),
                .. more]);
        string[] messages = Run().Error.Split('\n');
        Assert.True(named is null || messages.Any(message => message.Contains(named, StringComparison.Ordinal)), messages[0]);
        var advised = messages.SelectMany(message => Advice().Matches(message), (message, match) => (message, match.Groups))
            .Where(each => !each.message.StartsWith($"fjssp: {each.Groups["flag"]}:", StringComparison.Ordinal)).ToList();
        foreach (var (message, parts) in advised)
        {
            string value = parts["value"].Value.Replace("\"", "").Replace("DATE", "2027-01-04T07:00");
            string again = Run(parts["flag"].Value, value).Exits(0).Error;

            Assert.DoesNotContain(message, again);
            Assert.False(value.Split('=') is [_, var header] && again.Contains($"(\"{header}\") is ignored"), again);
        }

        return advised.Count;
    }
}
