using System.Collections.Immutable;
using FjsspNfa.Formats.Headers;

namespace FjsspNfa.Formats.Recipes;

/// <summary>How one table is read.</summary>
/// <param name="Name">The sheet's name, or the file's without its extension.</param>
/// <param name="Kind">Null leaves the table out.</param>
internal sealed record TableRule(string Name, TableKind? Kind)
{
    /// <summary>As a constant: the routing is for every order, or the step can run on every listed machine.</summary>
    public const string Any = "*";

    public TableLayout? Layout { get; init; }

    /// <summary>The number of the row with the headers, or 0 for none. If they have moved, they are looked for.</summary>
    public int HeaderRow { get; init; } = 1;

    /// <summary>Whether its rows, from <see cref="HeaderRow"/> on, are read as columns.</summary>
    public bool IsTurned { get; init; }

    /// <summary>How many rows below the header are no data, as a row of units is not.</summary>
    public int SkippedRows { get; init; }

    /// <summary>The number of the last row of data, if something else follows it.</summary>
    public int? LastRow { get; init; }

    /// <summary>Whether its rows name nothing, and stand for the jobs in their order.</summary>
    public bool IsByPosition { get; init; }

    /// <summary>What 0 means under a machine.</summary>
    public ZeroMeaning? Zero { get; init; }

    /// <summary>For setups: whether their names are those of families, products or jobs.</summary>
    public Role Between { get; init; } = Role.Family;

    public IReadOnlyList<ColumnRule> Columns { get; init; } = [];

    /// <summary>What every row has, for roles that no column gives.</summary>
    public IReadOnlyDictionary<Role, string> Constants { get; init; } = ImmutableDictionary<Role, string>.Empty;

    /// <summary>Why it is left out, if every reading is to say so.</summary>
    public string? Warning { get; init; }

    /// <summary>Where a file has this rule.</summary>
    public string? Place { get; init; }

    public bool HoldsSteps => Kind is TableKind.Operations or TableKind.Routings;
}
