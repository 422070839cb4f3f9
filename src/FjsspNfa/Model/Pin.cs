namespace FjsspNfa.Model;

/// <summary>Where an operation must run, and perhaps when. Unlike fixed work, it keeps every other rule.</summary>
/// <param name="Machine">One of its eligible machines.</param>
/// <param name="Start">Of its run, after any setup. Null leaves the time open.</param>
public sealed record Pin(string Machine, decimal? Start = null)
{
    /// <summary>
    /// Who does it, alone and with no hand-over. That is for the first need that covers all the work and that this
    /// resource can meet, or else for the first that it can meet at all. Null leaves the people open.
    /// </summary>
    public string? Person { get; init; }

    internal bool IsKeptAt(string machine, decimal start) => Machine == machine && (Start ?? start) == start;

    /// <summary>Of an operation's needs on the pin's machine, the index of the person's. -1 if there is none.</summary>
    internal int NeedAmong(IReadOnlyList<Need> needs) => Person is null ? -1 : needs.Index()
        .Where(each => each.Item.OneOf.Contains(Person)).OrderBy(each => each.Item.First is not null)
        .Select(each => each.Index).DefaultIfEmpty(-1).First();

    /// <summary>A need that is void has nobody, and so nobody else.</summary>
    internal bool IsKeptBy(Chosen chosen, IReadOnlyList<Need> needs) =>
        chosen.Lists.ElementAtOrDefault(NeedAmong(needs)) is not { } people || people.All(id => id == Person);

    /// <summary>Such as "Saw at Mon 2027-01-04 06:00 with Ann".</summary>
    internal string InWords(TimeText times) => Words.Printable(
        Machine + (Start is { } start ? $" at {times.Point(start)}" : "") + (Person is null ? "" : $" with {Person}"));
}
