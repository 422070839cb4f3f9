using FjsspNfa.Solving;

namespace FjsspNfa.Board;

/// <summary>How a board is served.</summary>
/// <param name="StateFolder">Where it keeps its work.</param>
internal sealed record BoardOptions(string StateFolder)
{
    /// <summary>0 takes the one of last time if that is free, and otherwise any.</summary>
    public int Port { get; init; }

    /// <summary>For every search. Iterations take the place of all time limits.</summary>
    public SolverOptions Search { get; init; } = new();

    /// <summary>Null shows what the state has.</summary>
    public GivenFiles? Files { get; init; }

    /// <summary>Gets the failures that are not the planner's to mend.</summary>
    public Action<Exception> Log { get; init; } = _ => { };
}

/// <summary>The paths on the command line.</summary>
/// <param name="Shop">A file, or a folder of tables.</param>
/// <param name="Tables">More of those.</param>
/// <param name="Plan">An earlier plan to go on from.</param>
/// <param name="Recipe">By which the tables are read.</param>
/// <param name="Flags">For tables: each flag, and then its value.</param>
internal sealed record GivenFiles(string Shop, string[] Tables, string? Plan, string? Recipe, string[] Flags);
