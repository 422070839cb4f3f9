using System.Collections.Immutable;

namespace FjsspNfa.Model;

/// <summary>A step of a job. It runs once, on one of its eligible machines, and stops only for the calendars.</summary>
public sealed record Operation
{
    /// <summary>The duration on each eligible machine, by machine id; at least one.</summary>
    public required IReadOnlyDictionary<string, decimal> Durations { get; init; }

    /// <summary>
    /// For the machines on which the duration depends on who does the work: the durations by resource id.
    /// <see cref="Durations"/> has the shortest of them.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, decimal>> DurationsByPerson { get; init; } =
        ImmutableDictionary<string, IReadOnlyDictionary<string, decimal>>.Empty;

    /// <summary>What it needs on any machine, beside that machine's own needs.</summary>
    public IReadOnlyList<Need> Needs { get; init; } = [];

    /// <summary>A label that results repeat.</summary>
    public string? Name { get; init; }

    /// <summary>The text by which the planner's own system knows the step, such as "20".</summary>
    public string? Number { get; init; }

    /// <summary>Texts for people, such as its drawing. They change no plan.</summary>
    public IReadOnlyDictionary<string, string> Labels { get; init; } = LabelSets.None;

    /// <summary>Time that passes after it before what follows may start. It holds no machine.</summary>
    public decimal Wait { get; init; }

    /// <summary>What its machine must be set up for. Null needs no setup, and leaves the machine's family alone.</summary>
    public string? Family { get; init; }

    /// <summary>
    /// Whether it may pause while its machine is closed or its people are away, as by default.
    /// </summary>
    public bool Pausable { get; init; } = true;

    /// <summary>It starts no earlier, as when its material comes later than its job's.</summary>
    public decimal Release { get; init; }

    /// <summary>Where it must run, and perhaps when. Fixed work is not held against it.</summary>
    public Pin? Pinned { get; init; }

    /// <summary>Where and when it ran, if it has begun. All that it follows must then be fixed too.</summary>
    public FixedWork? Fixed
    {
        get;
        init => (field, Assumed) = (value, Assumption.None);
    }

    /// <summary>How much of <see cref="Fixed"/> is assumed. Set it afterwards: a new value there is a report.</summary>
    public Assumption Assumed { get; init; }

    /// <summary>A report that leaves its machine or its times open. Only replanning can do without them.</summary>
    public StepProgress? Progress { get; init; }

    /// <summary>Makes an operation from its eligible machines: <c>Operation.On(("Mill", 3), ("Saw", 5))</c>.</summary>
    /// <exception cref="ArgumentException">A machine is given twice.</exception>
    public static Operation On(params (string Machine, decimal Duration)[] alternatives) =>
        new() { Durations = alternatives.ToDictionary() };

    /// <summary>
    /// Makes an operation whose duration depends on who does it:
    /// <c>Operation.ByPerson(("Bench", "Ann", 30), ("Bench", "Bob", 45))</c>.
    /// </summary>
    /// <exception cref="ArgumentException">A machine is given twice with one person.</exception>
    public static Operation ByPerson(params (string Machine, string Person, decimal Duration)[] alternatives)
    {
        var byMachine = alternatives.GroupBy(each => each.Machine, each => (each.Person, each.Duration))
            .ToDictionary(people => people.Key, IReadOnlyDictionary<string, decimal> (people) => people.ToDictionary());
        return new()
        {
            Durations = byMachine.ToDictionary(each => each.Key, each => each.Value.Values.Min()),
            DurationsByPerson = byMachine,
        };
    }

    /// <summary>Maintenance as far as its people go, on a machine that has no needs and no calendar.</summary>
    internal static Operation For(IUpkeep upkeep, string machine) => On((machine, upkeep.Duration)) with
    {
        Needs = upkeep.Needs,
        Pausable = upkeep.Pausable,
        Fixed = (upkeep as MaintenanceTask)?.FixedOn(machine),
    };

    /// <summary>With a share of each duration.</summary>
    internal Operation Rest(decimal share)
    {
        IReadOnlyDictionary<string, decimal> Scaled(IReadOnlyDictionary<string, decimal> durations) =>
            durations.ToDictionary(each => each.Key, each => Steps.RestOf(each.Value, share));
        var byPerson = DurationsByPerson.ToDictionary(each => each.Key, each => Scaled(each.Value));
        return this with
        {
            DurationsByPerson = byPerson,
            Durations = Scaled(Durations).ToDictionary(
                each => each.Key, each => byPerson.GetValueOrDefault(each.Key)?.Values.Min() ?? each.Value),
        };
    }

    /// <summary>In the order of a schedule's resources: the person, the machine's needs, and its own.</summary>
    internal IReadOnlyList<Need> NeedsOn(Machine machine) =>
        DurationsByPerson.Count > 0 && DurationsByPerson.TryGetValue(machine.Id, out var people)
            ? [new Need { OneOf = [.. people.Keys] }, .. machine.Needs, .. Needs]
            : Needs.Count == 0 ? machine.Needs : [.. machine.Needs, .. Needs];

    /// <summary>On an eligible machine. Null if it depends on the person, and these resources do not name one.</summary>
    internal decimal? DurationWith(string machine, IReadOnlyList<IReadOnlyList<string>> resources) =>
        DurationsByPerson.Count == 0 || !DurationsByPerson.TryGetValue(machine, out var people) ? Durations[machine]
        : resources is [[var person], ..] && people.TryGetValue(person, out decimal duration) ? duration
        : null;
}
