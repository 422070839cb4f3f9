using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Works out a step's duration on each machine: its setup, and its time for the order's quantity.</summary>
internal sealed class Durations(ShopTimes times, MachinePark park, SetupTable setups, Quantities quantities)
{
    private const decimal LeastRate = 0.000001m;

    private readonly HashSet<HeadedTable> warned = [];
    private readonly Dictionary<MachineDraft, decimal> setupsWithinRuns = [];

    /// <summary>The people whom a cell names.</summary>
    public required Func<Field, IEnumerable<string>> PeopleIn { get; init; }

    /// <summary>
    /// Whether a step may get a family of its own, so that its setup is one that a setter can leave after. It may
    /// where the shop has people, and no other families that it would disturb.
    /// </summary>
    public required bool MayNameFamilies { get; init; }

    /// <summary>For a machine that is attended for its setups: the longest of them that is part of a duration.</summary>
    public decimal SetupWithinRun(MachineDraft machine) => setupsWithinRuns.GetValueOrDefault(machine);

    /// <summary>An operation with its durations and its family.</summary>
    public Operation Of(Order order, Step step, int position, string? family)
    {
        Dictionary<string, decimal> durations = new(step.Alternatives.Count);
        Dictionary<string, Dictionary<string, decimal>>? byPerson = null;
        string? ownFamily = null;
        for (int index = 0; index < step.Alternatives.Count; index++)
        {
            var (named, time) = step.Alternatives[index];
            var (run, person) = (Run(order, step, time), named.Table.Has(Role.Person) ? named[Role.Person] : default);
            foreach (var machine in park.For(named))
            {
                var setup = step.Beside(time, Role.Setup) is { HasValue: true } own ? own : machine.Setup;
                bool isAttended = machine.Attendance == Attendance.Setup && setup.HasValue && family is null;
                string? changeover = isAttended && MayNameFamilies && run > 0
                    ? ownFamily ??= $"{order.Id} step {step.Label ?? position.Text()}"
                    : family;
                decimal duration = times.Round(
                    (machine.Speed == 1 ? run : run / machine.Speed) + SetupIn(setup, machine, changeover, isAttended),
                    time);
                if (person.HasValue)
                {
                    (byPerson ??= []).TryAdd(machine.Id, []);
                    PeopleIn(person).ToList().ForEach(id => Add(byPerson[machine.Id], id, duration, index));
                }
                else
                {
                    Add(durations, machine.Id, duration, index);
                }
            }
        }

        return Assemble(order.Route!, step, durations, byPerson, family ?? ownFamily);

        void Add(Dictionary<string, decimal> known, string id, decimal duration, int index)
        {
            if (!known.TryAdd(id, duration))
            {
                bool isSame = known[id] == duration && !(index >= step.ReturnedAt);
                Repeat(order.Route!, step, step.Alternatives[index].Time, id, known[id], isSame);
            }
        }
    }

    /// <summary>What a step's duration on a machine is without its setup.</summary>
    public decimal RunOn(Order order, Step step, string machine) =>
        (from way in step.Alternatives
         from each in park.For(way.Machine)
         where each.Id == machine
         select Run(order, step, way.Time) / each.Speed).FirstOrDefault();

    private static Operation Assemble(
        Route route, Step step, Dictionary<string, decimal> durations, Dictionary<string, Dictionary<string,
        decimal>>? byPerson,
        string? family)
    {
        foreach (var (machine, people) in byPerson ?? [])
        {
            if (people.Count == 0 || !durations.TryAdd(machine, people.Values.Min()))
            {
                throw step.Home.Error(
                    $"{route.Describe(step)} has rows on {Words.Quote(machine)} without a person. Name one in each.");
            }
        }

        return durations.Count == 0 ? throw step.Home.Error($"{route.Describe(step)} has no duration on any machine.")
            : byPerson is null ? new Operation { Durations = durations, Family = family }
            : new Operation
            {
                Durations = durations,
                Family = family,
                DurationsByPerson = byPerson.ToDictionary(each => each.Key, IReadOnlyDictionary<string, decimal> (each) =>
                    each.Value),
            };
    }

    private static void Repeat(Route route, Step step, Field time, string machine, decimal earlier, bool isSame)
    {
        string repeated = $"{route.Describe(step)} is already listed on {Words.Quote(machine)}";
        time.Table.Warn(time.Row, isSame ? $"{repeated}, so this row is ignored." : throw time.Error(
            $"{repeated}, with the duration {earlier.Text()}. Remove one row, or give the operations different numbers."));
    }

    /// <summary>What a setup adds to the duration. With a family that is nothing, since it is a changeover.</summary>
    private decimal SetupIn(Field setup, MachineDraft machine, string? family, bool isAttended)
    {
        if (!setup.HasValue)
        {
            return 0;
        }

        if (family is not null)
        {
            setups.AddOfStep(machine, family, setup);
            return 0;
        }

        decimal length = times.Length(setup);
        if (isAttended && times.Round(length, setup) is var rounded && !setupsWithinRuns.TryAdd(machine, rounded)
            && setupsWithinRuns[machine] != rounded)
        {
            setupsWithinRuns[machine] = Math.Max(setupsWithinRuns[machine], rounded);
            setup.Table.Warn(
                setup.Table.Header,
                $"{Words.Quote(machine.Id)} holds its person for its longest setup, in every operation.");
        }

        return length;
    }

    private decimal Run(Order order, Step step, Field time)
    {
        var basis = time.Rule is { } rule ? rule.Basis ?? rule.Role : Array.Find(ShopRoles.Times, time.Table.Has);
        if (basis == Role.PerPiece)
        {
            return quantities.Of(order, step, time) * times.Length(time);
        }

        if (basis == Role.Rate)
        {
            decimal rate = time.Number(number => number < LeastRate ? "a rate must be above 0." : null);
            return times.Convert(quantities.Of(order, step, time) / rate, time.Rule?.Unit, time);
        }

        if (time.Table.Has(Role.PerPiece) && time[Role.PerPiece].HasValue && warned.Add(time.Table))
        {
            time.Warn(
                $"where a row has both, {Words.Quote(time.Header)} is used and {Words.Quote(time[Role.PerPiece].Header)}"
                + $" is not. For the other way, give {Answer.Spell(time.FlagFor(Role.Ignore))}.");
        }

        return times.Length(time);
    }
}
