using FjsspNfa.Formats.Guessing.Evidence;

namespace FjsspNfa.Formats.Guessing.Layouts;

/// <summary>Knows one layout of operations.</summary>
internal interface ILayoutRecogniser
{
    /// <summary>Each table, or pair of tables, that could be in this layout.</summary>
    IEnumerable<LayoutFit> FindIn(IReadOnlyList<Signs> tables);
}

/// <summary>A way to find the operations.</summary>
/// <param name="Strength">How much speaks for it.</param>
/// <param name="Tables">Those that it reads.</param>
/// <param name="Propose">Gives their rules, or asks what the layout leaves open.</param>
internal sealed record LayoutFit(Strength Strength, Signs[] Tables, Func<Draft[]> Propose);

/// <summary>How much speaks for a layout, the most first.</summary>
internal enum Strength
{
    /// <summary>Rows under the exact headers Job, Operation, Machine and Duration.</summary>
    ExactRows,

    /// <summary>Rows that name a job, a step, a machine and a time.</summary>
    WholeRows,
    Linked,
    Matrices,

    /// <summary>Machines' columns beside the exact headers Job and Operation.</summary>
    ExactColumns,

    /// <summary>Rows that name a job, machines and times.</summary>
    Rows,
    GuessedRows,
    Wide,
    Flow,

    /// <summary>Columns of numbers beside a quantity or a due date.</summary>
    LikeOrders,

    /// <summary>Columns of numbers in a table that is named for something else.</summary>
    NamedOtherwise,
}

/// <summary>What the recognisers of single tables share.</summary>
internal static class Strengths
{
    public static Strength OfRows(Signs table) =>
        table.Heading.PrefersExact ? Strength.ExactRows
        : table is { IsNamedWhole: true, IsJoined: false } ? Strength.WholeRows
        : table.IsGuessed ? Strength.GuessedRows
        : Strength.Rows;

    public static Strength OfColumns(Signs table, Strength usual) =>
        table.IsNamedOtherwise ? Strength.NamedOtherwise
        : table.IsLikeOrders ? Strength.LikeOrders
        : table.Heading.PrefersExact ? Strength.ExactColumns
        : usual;
}
