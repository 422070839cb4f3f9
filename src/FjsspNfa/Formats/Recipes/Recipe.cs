using FjsspNfa.Model;

namespace FjsspNfa.Formats.Recipes;

/// <summary>Says in full how a set of tables becomes a shop. <see cref="RecipeFile"/> saves and reads one.</summary>
/// <remarks>It names tables by their titles and columns by their headers, so it fits a later export too.</remarks>
public sealed record Recipe
{
    internal Recipe()
    {
    }

    internal IReadOnlyList<TableRule> Tables { get; init; } = [];

    /// <summary>As it would be written in a table. Each part of the clock outranks a Settings table's.</summary>
    internal string? PlanStart { get; init; }

    internal ClockUnit? Unit { get; init; }

    internal string? TimeZone { get; init; }

    /// <summary>Where a file has the clock, unless a flag has changed it.</summary>
    internal string? ClockPlace { get; init; }

    internal DateOrder? DateOrder { get; init; }

    internal MidnightMeaning? Midnight { get; init; }

    internal char? DecimalMark { get; init; }

    /// <summary>The name of the code page of text files, if the user gave one.</summary>
    internal string? Encoding { get; init; }

    /// <summary>Whether the operations are in its tables, and not in an instance to which they add.</summary>
    internal bool HasOperations => Tables.Any(table => table.HoldsSteps);
}
