using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Search.Paths;

/// <summary>A shop in which each operation holds three lines: its job, a machine, and one unit of a resource.</summary>
/// <remarks>
/// Lines are numbered in that order. Work that needs nobody holds a unit that belongs to its machine, so that every
/// operation is alike.
/// </remarks>
internal sealed class PathShop
{
    /// <summary>For one alternative. Slower people are of use only where all of these are busy.</summary>
    private const int MostPeople = 16;

    private readonly Problem problem;

    /// <summary>By resource: its first line, with one more entry that ends the last.</summary>
    private readonly int[] unitStart;

    public PathShop(Problem problem)
    {
        this.problem = problem;
        unitStart = new int[problem.Staff.Count + 1];
        unitStart[0] = problem.JobCount + problem.MachineCount;
        for (int resource = 0; resource < problem.Staff.Count; resource++)
        {
            unitStart[resource + 1] =
                unitStart[resource] + Math.Min(problem.Staff.Capacity[resource], problem.MachineCount);
        }

        List<Mode> modes = [];
        ModeStart = new int[problem.AlternativeCount + 1];
        for (int alternative = 0; alternative < problem.AlternativeCount; ModeStart[++alternative] = modes.Count)
        {
            modes.AddRange(ModesOf(alternative));
        }

        Modes = [.. modes];
        HasPaces = Enumerable.Range(0, problem.AlternativeCount).Any(each => problem.NeedsOf(each)?.Person is not null);
        LineCount = Math.Max(unitStart[^1], modes.Max(mode => mode.Unit) + 1);
        UnitCount = unitStart[^1] - unitStart[0];
        MeanDuration = Enumerable.Range(0, problem.OperationCount).Average(problem.ShortestDuration);
    }

    public int LineCount { get; }

    /// <summary>Of the resources.</summary>
    public int UnitCount { get; }

    public double MeanDuration { get; }

    /// <summary>Whether some duration depends on the person.</summary>
    public bool HasPaces { get; }

    /// <summary>Each alternative's are consecutive, and sorted by duration.</summary>
    public Mode[] Modes { get; }

    /// <summary>By alternative: its first mode, with one more entry that ends the last.</summary>
    public int[] ModeStart { get; }

    public int LineOf(int alternative) => problem.JobCount + problem.MachineOf[alternative];

    /// <summary>The lines that a resource's units have.</summary>
    public (int First, int End) UnitsOf(int resource) =>
        resource < 0 ? default : (unitStart[resource], unitStart[resource + 1]);

    /// <summary>Before it nothing starts on the line.</summary>
    public int ReadyOf(int line) => line < problem.JobCount ? problem.Orders.Ready[line] : 0;

    public Crew? CrewOf(int alternative, int mode) => Modes[mode].Resource < 0
        ? null
        : problem.Staff.Crews.Of([problem.NeedsOf(alternative)!.MemberFor(0, Modes[mode].Resource)]);

    private IEnumerable<Mode> ModesOf(int alternative)
    {
        int shortest = problem.DurationOf[alternative];
        if (problem.NeedsOf(alternative)?.Demands[0] is not { } demand)
        {
            return [new Mode(shortest, (short)(unitStart[^1] + problem.MachineOf[alternative]), Resource: -1)];
        }

        // People who are equally fast take turns at being first, or the same few would be tried for all work.
        var people = demand.Candidates.Select((resource, rank) =>
            (Resource: resource, Duration: demand.Durations?[rank] ?? shortest))
            .OrderBy(each => (each.Duration, unchecked((uint)(each.Resource + 1) * (uint)(alternative + 1) * 2654435761u)));
        return
            from person in demand.Durations is null ? people : people.Take(MostPeople)
            from unit in Enumerable.Range(
                unitStart[person.Resource], unitStart[person.Resource + 1] - unitStart[person.Resource])
            select new Mode(person.Duration, (short)unit, (short)person.Resource);
    }
}

/// <summary>One way to do an alternative: the line of a unit, and its resource or -1.</summary>
internal readonly record struct Mode(int Duration, short Unit, short Resource);
