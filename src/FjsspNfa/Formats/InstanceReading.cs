using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Formats;

/// <summary>An instance with an account of how it was read.</summary>
public sealed record InstanceReading
{
    /// <summary>What was read. It has the warnings.</summary>
    public required Instance Instance { get; init; }

    /// <summary>Each table that was used, with the operations first. Empty for the other formats.</summary>
    public IReadOnlyList<TableReading> Tables { get; init; } = [];

    /// <summary>The unit of the instance's numbers, if anything states it.</summary>
    public ClockUnit? Unit { get; init; }

    /// <summary>What its tables were read by. It is empty if there are none.</summary>
    public Recipe Recipe { get; init; } = new();

    /// <summary>Those that its tables name, for a <see cref="NewOrder"/>.</summary>
    public IReadOnlyList<string> Products { get; init; } = [];
}

/// <summary>How a sheet or a CSV file was read.</summary>
public sealed record TableReading
{
    /// <summary>The file and, in a workbook, the sheet.</summary>
    public required string Source { get; init; }

    /// <summary>The sheet's name, or the file's without its extension, by which flags and recipes know it.</summary>
    public string Name { get; init; } = "";

    /// <summary>What it holds.</summary>
    public required TableKind Kind { get; init; }

    /// <summary>Null unless it holds operations or routings.</summary>
    public TableLayout? Layout { get; init; }

    /// <summary>The rows of data.</summary>
    public required int Rows { get; init; }

    /// <summary>The columns that have a header or any content.</summary>
    public required IReadOnlyList<ColumnReading> Columns { get; init; }

    /// <summary>All that a column may be in a table of this kind and layout, as <see cref="ColumnReading.Role"/>.</summary>
    public IReadOnlyList<string> Roles =>
        [.. TableForms.RolesOf(Kind, Layout).Prepend(Role.Ignore).Distinct().Select(role => role.Keyword())];
}

/// <summary>How a column was read.</summary>
public sealed record ColumnReading
{
    /// <summary>Such as "column C". In a table that lies on its side, a row.</summary>
    public required string Place { get; init; }

    /// <summary>Empty if it has none.</summary>
    public required string Header { get; init; }

    /// <summary>The key of <see cref="ReadOptions.Columns"/> that means this column and no other.</summary>
    public string Reference { get; init; } = "";

    /// <summary>What texts in its cells are taken to mean, such as the weight for High.</summary>
    public IReadOnlyDictionary<string, string> Words { get; init; } = LabelSets.None;

    /// <summary>As <see cref="ReadOptions.Columns"/> spells it; <c>ignore</c> for a column that was not used.</summary>
    public required string Role { get; init; }

    /// <summary>The unit that the table states for its times.</summary>
    public ClockUnit? Unit { get; init; }
}

/// <summary>What a table of a shop holds.</summary>
public enum TableKind
{
    /// <summary>The operations of jobs.</summary>
    Operations,

    /// <summary>The operations of products, which each order copies.</summary>
    Routings,

    /// <summary>Jobs with their products, quantities, dates and weights.</summary>
    Orders,

    /// <summary>Machines and work centres.</summary>
    Machines,

    /// <summary>Changeovers between families.</summary>
    Setups,

    /// <summary>Weekly hours.</summary>
    Shifts,

    /// <summary>Spans in which machines are closed. A column may mark some rows as overtime.</summary>
    Closed,

    /// <summary>Spans in which machines are open outside their shifts.</summary>
    Overtime,

    /// <summary>Maintenance tasks.</summary>
    Maintenance,

    /// <summary>Work that has begun.</summary>
    Progress,

    /// <summary>The plan's start, the unit, the time zone and the present.</summary>
    Settings,

    /// <summary>The objective.</summary>
    Weights,

    /// <summary>People or teams, with their skills and their shifts.</summary>
    Operators,

    /// <summary>Tools and how many there are of each.</summary>
    Tools,

    /// <summary>More columns for the rows of another table, such as a product's name and family.</summary>
    Details,
}
