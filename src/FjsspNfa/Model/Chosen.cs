namespace FjsspNfa.Model;

/// <summary>The resources for each of an operation's needs, held so that records still compare by their contents.</summary>
internal readonly record struct Chosen(IReadOnlyList<IReadOnlyList<string>>? ByNeed)
{
    public IReadOnlyList<IReadOnlyList<string>> Lists => ByNeed ?? [];

    /// <summary>Each once, in the order of the needs.</summary>
    public IEnumerable<string> All => Lists.SelectMany(ids => ids).Distinct();

    /// <summary>The order within a need means nothing.</summary>
    public bool Equals(Chosen other) => Lists.Count == other.Lists.Count
        && (Lists.Count == 0 || Lists.Zip(other.Lists).All(each => each.First.ToHashSet().SetEquals(each.Second)));

    public override int GetHashCode() => Lists.Count;
}
