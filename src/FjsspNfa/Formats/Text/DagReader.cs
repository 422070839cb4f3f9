using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>The format of Birgin et al. (2014): operations in a precedence graph, which is cut into chains.</summary>
internal sealed class DagReader
{
    private readonly NumberLines lines;
    private readonly string[] machineIds;
    private readonly List<int>[] before;
    private readonly List<int>[] after;
    private readonly Operation[] operations;
    private int alternativeCount;

    private DagReader(NumberLines lines)
    {
        this.lines = lines;
        lines.NextLine();
        int count = lines.Count("the number of operations", 1, Limits.Operations), arcs = lines.Count(
            "the number of arcs", 0, Limits.Parts);
        machineIds = [.. Enumerable.Range(0, lines.Count("the number of machines", 1, Limits.Machines))
            .Select(NumberedShop.MachineId)];
        lines.EndLine("the header");
        operations = new Operation[count];
        (before, after) =
            (Array.ConvertAll(operations, _ => new List<int>()), Array.ConvertAll(operations, _ => new List<int>()));
        HashSet<(int, int)> known = [];
        for (int arc = 0; arc < arcs; arc++)
        {
            BeginLine(arcs, "arc", arc);
            var (from, to) = (Index("operation", count), Index("operation", count));
            lines.EndLine("the arc");
            if (known.Add((from, to)))
            {
                before[to].Add(from);
                after[from].Add(to);
            }
        }

        for (int operation = 0; operation < count; operation++)
        {
            BeginLine(count, "operation", operation);
            operations[operation] = ReadOperation(operation);
        }
    }

    public static Instance Read(NumberLines lines)
    {
        var graph = new DagReader(lines);
        return lines.NextLine()
            ? throw lines.Error("there is more data after the last operation that the header announces.")
            : graph.ToInstance();
    }

    private void BeginLine(int announced, string kind, int found)
    {
        if (!lines.NextLine())
        {
            throw lines.Error($"the file ends here, with {Words.Count(announced, kind)} announced and {found} found.");
        }
    }

    private int Index(string kind, int count) =>
        lines.Number($"the number of the {kind}") is var number && number >= 0 && number < count
            && decimal.IsInteger(number)
            ? (int)number
            : throw lines.Error(
                $"there is no {kind} {number.Text()}: the header announces {Words.Count(count, kind)}, from 0.");

    private Operation ReadOperation(int number)
    {
        Dictionary<string, decimal> durations = [];
        int count = lines.Count("an operation's number of machines", 1, Limits.Machines);
        Limits.Alternatives.Enforce(alternativeCount += count, lines.Place);
        for (; count > 0; count--)
        {
            var (machine, duration) = (Index("machine", machineIds.Length), lines.Time("a duration"));
            if (!durations.TryAdd(machineIds[machine], duration) && durations[machineIds[machine]] != duration)
            {
                throw lines.Error($"operation {number} has two different durations on machine {machine}.");
            }
        }

        lines.EndLine("the operation's last machine");
        return new Operation { Durations = durations, Name = number.Text() };
    }

    /// <summary>An arc joins a chain only if it is the one way out of its tail and into its head.</summary>
    private Instance ToInstance()
    {
        Assemblies.InOrder(
            Array.ConvertAll(before, arcs => arcs.ToArray()),
            cycle => new InputException(
                lines.FileName, $"the arcs form a cycle: operation {Assemblies.Chain(cycle, Numbers.Text)}."));
        bool Continues(int operation) => before[operation] is [int only] && after[only].Count == 1;
        var jobOf = new string[operations.Length];
        List<List<int>> chains = [];
        foreach (int first in Enumerable.Range(0, operations.Length).Where(operation => !Continues(operation)))
        {
            chains.Add([first]);
            while (after[chains[^1][^1]] is [int next] && Continues(next))
            {
                chains[^1].Add(next);
            }

            jobOf[chains[^1][^1]] = NumberedShop.JobId(chains.Count - 1);
        }

        return new Instance
        {
            Machines = Array.ConvertAll(machineIds, id => new Machine(id)),
            Jobs = chains.ConvertAll(chain => new Job(jobOf[chain[^1]])
            {
                Operations = chain.ConvertAll(operation => operations[operation]),
                After = before[chain[0]].ConvertAll(last => jobOf[last]),
            }),
        };
    }
}
