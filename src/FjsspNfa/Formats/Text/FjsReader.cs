using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>
/// The flexible job-shop format, which may end in the maintenance lines of the FJSSP-nfa set, or in setups.
/// </summary>
internal static class FjsReader
{
    private const string NotMaintenance =
        "the data after the jobs is not maintenance, which takes one line for each machine: a count, then that many"
        + " \"duration earliestStart latestEnd\" triples. Nor is it setup times, which take a square matrix over all"
        + " operations for each machine.";

    public static Instance Read(NumberLines lines)
    {
        var shop = new NumberedShop(lines, countsFromZero: false);
        lines.SkipNumber("the mean flexibility");
        lines.EndLine("the header");
        while (shop.NextJob())
        {
            for (int left = lines.Count("the number of operations", 1, Limits.Operations); left > 0; left--)
            {
                shop.ReadOperation(lines.Count("an operation's number of machines", 1, Limits.Machines));
            }

            lines.EndLine("the job's last operation");
        }

        return SetupMatrices.Follow(lines, shop.MachineCount, shop.OperationCount)
            ? SetupMatrices.AddTo(shop.ToInstance([]), lines)
            : shop.ToInstance(ReadMaintenance(lines, shop.MachineCount));
    }

    private static List<MaintenanceTask[]> ReadMaintenance(NumberLines lines, int machineCount)
    {
        List<MaintenanceTask[]> maintenance = [];
        while (lines.NextLine())
        {
            int count = lines.Count("the number of maintenance tasks", 0, Limits.TasksPerMachine);
            List<decimal> times = [];
            while (lines.HasNumber && times.Count <= 3 * count)
            {
                times.Add(lines.Time("a maintenance time"));
            }

            maintenance.Add(times.Count == 3 * count && maintenance.Count < machineCount
                ? [.. times.Chunk(3).Select(task => new MaintenanceTask { Duration = task[0], EarliestEnd = task[1] + task[0], LatestEnd = task[2] })]
                : throw lines.Error(NotMaintenance));
        }

        return maintenance.Count == 0 || maintenance.Count == machineCount
            ? maintenance
            : throw lines.Error($"the file ends with maintenance lines for {maintenance.Count} of {machineCount} machines. Write 0 for a machine without any.");
    }
}
