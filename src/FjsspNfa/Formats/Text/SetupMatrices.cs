using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>The setup times that end an FJS file of the public FJSP-SDST set (Reijnen et al., 2023).</summary>
/// <remarks>
/// Each machine has a square matrix over all operations, in the file's order: the row is the one that ran last, and the
/// column the next. A machine's first operation needs no setup. Each operation becomes a family of its own.
/// </remarks>
internal static class SetupMatrices
{
    /// <summary>
    /// Maintenance has one line for each machine, so with two or more operations the two cannot be confused.
    /// </summary>
    public static bool Follow(NumberLines lines, int machines, int operations)
    {
        var ahead = lines.Ahead();
        long rows = 0;
        while (ahead.NextLine() && ahead.WordsLeft == operations)
        {
            rows++;
        }

        return operations > 1 && rows == (long)machines * operations && !ahead.HasNumber;
    }

    public static Instance AddTo(Instance shop, NumberLines lines)
    {
        var jobs = shop.Jobs.Select(job => job with
        {
            Operations =
                [.. job.Operations.Select((operation, index) => operation with { Family = $"{job.Id}-{index + 1}" })],
        }).ToList();
        var operations = jobs.SelectMany(job => job.Operations).ToList();
        long count = 0;
        Machine WithSetups(Machine machine)
        {
            List<Setup> setups = [];
            foreach (var last in operations)
            {
                lines.NextLine();
                foreach (var next in operations)
                {
                    decimal duration = lines.Time("a setup time");
                    if (duration > 0 && !ReferenceEquals(last, next) && Runs(machine, last, lines)
                        && Runs(machine, next, lines))
                    {
                        setups.Add(++count > Limits.Setups.Most
                            ? throw lines.Error(Limits.Setups.Complaint)
                            : new Setup { From = last.Family, To = next.Family!, Duration = duration });
                    }
                }
            }

            return machine with { Setups = setups };
        }

        return shop with { Jobs = jobs, Machines = [.. shop.Machines.Select(WithSetups)] };
    }

    private static bool Runs(Machine machine, Operation operation, NumberLines lines) =>
        operation.Durations.TryGetValue(machine.Id, out decimal duration) && (duration > 0 ? true : throw lines.Error(
            $"operation {operation.Family} takes no time on {machine.Id}. Such an operation has no setups, but the"
            + " matrix gives it some."));
}
