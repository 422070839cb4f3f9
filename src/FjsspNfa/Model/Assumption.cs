namespace FjsspNfa.Model;

/// <summary>How much of some fixed work nobody has reported. Each replanning works that part out again.</summary>
public enum Assumption
{
    /// <summary>A person gave its start and its end.</summary>
    None,

    /// <summary>A person gave its start, and its end follows from its duration.</summary>
    End,

    /// <summary>It comes from an earlier plan, or follows from the report of a later step.</summary>
    All,
}
