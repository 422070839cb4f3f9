using FjsspNfa.Model;

namespace FjsspNfa.Formats.Text;

/// <summary>What the text formats share: a header, then a line for each job, with machines by number.</summary>
internal sealed class NumberedShop
{
    private readonly NumberLines lines;
    private readonly int jobCount;
    private readonly List<List<Dictionary<int, decimal>>> jobs = [];
    private int alternativeCount;

    /// <summary>For each operation's durations that are given by person.</summary>
    private readonly Dictionary<Dictionary<int, decimal>, Dictionary<int, Dictionary<string, decimal>>> byPerson = [];

    private bool countsFromZero;
    private string? placeOfHighestNumber;

    public NumberedShop(NumberLines lines, bool countsFromZero)
    {
        (this.lines, this.countsFromZero) = (lines, countsFromZero);
        lines.NextLine();
        jobCount = lines.Count("the number of jobs", 1, Limits.Operations);
        MachineCount = lines.Count("the number of machines", 1, Limits.Machines);
    }

    public int MachineCount { get; }

    public int OperationCount { get; private set; }

    public static string MachineId(int index) => $"M{index + 1}";

    public static string JobId(int index) => $"J{index + 1}";

    /// <summary>Moves to the next job's line; false after the last job.</summary>
    public bool NextJob()
    {
        if (jobs.Count == jobCount)
        {
            return false;
        }

        jobs.Add(lines.NextLine() ? [] : throw lines.Error($"the file ends here, with {Words.Count(jobCount, "job")} announced and {jobs.Count} found."));
        return true;
    }

    /// <param name="alternatives">How many machines it lists.</param>
    /// <param name="readPeople">Reads what follows a machine, if that is more than one duration.</param>
    public void ReadOperation(int alternatives, Func<Dictionary<string, decimal>>? readPeople = null)
    {
        if (++OperationCount > Limits.Operations.Most || (alternativeCount += alternatives) > Limits.Alternatives.Most)
        {
            throw lines.Error(
                (OperationCount > Limits.Operations.Most ? Limits.Operations : Limits.Alternatives).Complaint);
        }

        var durations = new Dictionary<int, decimal>(alternatives);
        jobs[^1].Add(durations);
        for (int index = 0; index < alternatives; index++)
        {
            int machine = ReadMachine();
            var people = readPeople?.Invoke();
            decimal duration = people?.Values.Min() ?? lines.Time("a duration");
            if (people is not null
                && !(byPerson[durations] = byPerson.GetValueOrDefault(durations) ?? []).TryAdd(machine, people))
            {
                throw lines.Error($"operation {jobs[^1].Count} lists machine {machine} twice.");
            }

            if (!durations.TryAdd(machine, duration) && durations[machine] != duration)
            {
                throw lines.Error($"operation {jobs[^1].Count} has two different durations on machine {machine}.");
            }
        }
    }

    public Instance ToInstance(IReadOnlyList<IReadOnlyList<MaintenanceTask>> maintenance)
    {
        string[] ids = [.. Enumerable.Range(0, MachineCount).Select(MachineId)];
        int first = countsFromZero ? 0 : 1;
        Operation Named(Dictionary<int, decimal> durations)
        {
            var operation =
                new Operation { Durations = durations.ToDictionary(pair => ids[pair.Key - first], pair => pair.Value) };
            return !byPerson.TryGetValue(durations, out var people) ? operation : operation with
            {
                DurationsByPerson = people.ToDictionary(
                    pair => ids[pair.Key - first], IReadOnlyDictionary<string, decimal> (pair) => pair.Value),
            };
        }

        return new Instance
        {
            Machines = [.. ids.Select((id, index) => new Machine(id) { Maintenance = maintenance.ElementAtOrDefault(index) ?? [] })],
            Jobs = [.. jobs.Select((operations, index) => new Job(JobId(index)) { Operations = operations.ConvertAll(Named) })],
        };
    }

    private int ReadMachine()
    {
        decimal machine = lines.Number("a machine");
        if (machine < 0 || machine > MachineCount || !decimal.IsInteger(machine))
        {
            throw lines.Error($"there is no machine {machine.Text()}: the header announces {Words.Count(MachineCount, "machine")}.");
        }

        countsFromZero |= machine == 0;
        placeOfHighestNumber ??= machine == MachineCount ? lines.Place : null;
        return countsFromZero && placeOfHighestNumber is not null
            ? throw new InputException(placeOfHighestNumber, $"there is no machine {MachineCount}, since this file counts its {Words.Count(MachineCount, "machine")} from 0.")
            : (int)machine;
    }
}
