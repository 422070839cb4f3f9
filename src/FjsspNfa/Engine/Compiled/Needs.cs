using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>A need in ticks.</summary>
/// <param name="Candidates">The resources that have the capacity for it.</param>
/// <param name="Amount">Of each that is chosen.</param>
/// <param name="First">How much of the run it covers, after the setup.</param>
/// <param name="Durations">By candidate, and rising, if the duration depends on which one is chosen.</param>
internal sealed record Demand(int[] Candidates, int Amount = 1, int First = int.MaxValue, int[]? Durations = null);

/// <summary>What an operation needs on one machine, in the order in which schedules list it.</summary>
internal sealed class Needs
{
    /// <summary>The person, the machine's and the operation's own.</summary>
    public static readonly int Most = 1 + (2 * (int)Limits.Needs.Most);

    private readonly Calendar[] hours;
    private Member[]? everyone;

    /// <param name="demands">At least one.</param>
    /// <param name="hours">By resource.</param>
    public Needs(Demand[] demands, Calendar[] hours)
    {
        (Demands, this.hours) = (demands, hours);
        Turns = demands.Length == 1 ? [0] : [.. Enumerable.Range(0, demands.Length)
            .OrderBy(need => demands[need].Durations is null ? demands[need].Candidates.Length : 0)];
        HasChoice = Array.Exists(demands, demand => demand is { Durations: null, Candidates.Length: > 1 });
        HasHours = Array.Exists(demands, demand => Array.Exists(demand.Candidates, each => !hours[each].IsAlwaysOpen));
    }

    public Demand[] Demands { get; }

    /// <summary>The places of the demands, with those first that leave the least choice.</summary>
    public int[] Turns { get; }

    /// <summary>Whether more than one crew can meet them, once the person is settled.</summary>
    public bool HasChoice { get; }

    /// <summary>Whether any candidate is ever away.</summary>
    public bool HasHours { get; }

    /// <summary>The demand on which the duration depends, if any.</summary>
    public Demand? Person => Demands[0].Durations is null ? null : Demands[0];

    /// <summary>For each demand, a candidate of each calendar. No crew is there at any more times than these are.</summary>
    public Member[] Everyone => everyone ??=
    [
        .. Demands.SelectMany((demand, need) =>
            demand.Candidates.DistinctBy(resource => hours[resource]).Select(resource => MemberFor(need, resource))),
    ];

    public Member MemberFor(int need, int resource) =>
        new((short)need, (short)resource, Demands[need].Amount, Demands[need].First);

    /// <summary>The same with only some of the people on whom the duration depends.</summary>
    public Needs WithPeople(Func<int, int, bool> keepsPersonAndDuration)
    {
        var kept = Person!.Candidates.Zip(Person.Durations!)
            .Where(each => keepsPersonAndDuration(each.First, each.Second)).ToList();
        var people = new Demand([.. kept.Select(each => each.First)], Durations: [.. kept.Select(each => each.Second)]);
        return kept.Count == Person.Candidates.Length ? this : new([people, .. Demands[1..]], hours);
    }

    public int DurationBy(int person) => Person!.Durations![Array.IndexOf(Person.Candidates, person)];
}
