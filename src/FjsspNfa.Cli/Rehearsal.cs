using System.Text;
using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;
using FjsspNfa.Model;
using FjsspNfa.Replanning;

namespace FjsspNfa.Cli;

/// <summary>
/// Reads a tiny table, or repairs a tiny plan, on another thread, so that this code is compiled while the user's files
/// are still being opened.
/// </summary>
internal static class Rehearsal
{
    private const int LeastBytes = 50_000;
    private const string Table = "Order,Part,Op,Work centre,Qty,Setup (min),Run (min/pc),Due\nA,P,10,X,2,5,3,2027-01-05\n";

    /// <summary>With the rules that most plants have, since the timing is compiled for each set of those.</summary>
    private const string Plant = """
        {"clock": {"start": "2027-01-04T06:00", "unit": "hour"},
         "resources": [{"id": "A", "shifts": [{"days": ["mon", "tue"], "from": "06:00", "to": "14:00"}]}, {"id": "B"}],
         "machines": [{"id": "M", "shifts": [{"days": ["mon", "tue"], "from": "06:00", "to": "22:00"}],
           "setups": [{"to": "F", "duration": 1}], "needs": [{"oneOf": ["A", "B"]}],
           "services": [{"duration": 1, "every": 5, "needs": [{"oneOf": ["B"]}]}],
           "maintenance": [{"duration": 1, "earliestEnd": 1, "latestEnd": 40, "every": 168, "needs": [{"oneOf": ["B"]}]}]}],
         "jobs": [{"id": "J", "due": 9, "operations": [{"durations": {"M": 3}, "wait": 1}, {"durations": {"M": 3}, "family": "F"}]},
                  {"id": "K", "after": ["J"], "operations": [{"durations": {"M": 1}}]}]}
        """;

    private static readonly Lazy<Task> Run = new(() => Task.Run(() =>
    {
        using var table = new MemoryStream(Encoding.UTF8.GetBytes(Table));
        InstanceFile.ReadFrom(table, new ReadOptions { PlanStart = "2027-01-04" });
    }));

    /// <summary>Only for a plan that is large enough for the wait to matter.</summary>
    public static void StartRepair(string planPath, bool hasPins)
    {
        if (Environment.ProcessorCount > 1 && File.Exists(planPath) && new FileInfo(planPath).Length > LeastBytes)
        {
            _ = Task.Run(() => Repair(hasPins));
        }
    }

    public static Replan Repair(bool hasPins)
    {
        using var text = new MemoryStream(Encoding.UTF8.GetBytes(Plant));
        static ScheduledOperation Step(int position, decimal start) =>
            new() { Job = "J", Operation = position, Machine = "M", Start = start, End = start + 3, Resources = [["B"]] };
        var options = new ReplanOptions
        {
            Now = 1,
            Down = [new("M", new(4, 6))],
            Pins = hasPins ? [new("K", "1", new("M", 30))] : [],
        };
        return Replanner.Repair(InstanceFile.ReadFrom(text), new() { Operations = [Step(1, 0), Step(2, 5)] }, options);
    }

    /// <summary>Only once, and only for a file of tables that takes long enough to open.</summary>
    public static void StartFor(string path)
    {
        if (Environment.ProcessorCount > 1 && OutputFiles.KindOf(path) is ".xlsx" or ".csv"
            && File.Exists(path) && new FileInfo(path).Length > LeastBytes)
        {
            _ = Run.Value;
        }
    }
}
