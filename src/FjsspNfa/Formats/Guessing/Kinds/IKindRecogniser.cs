using FjsspNfa.Formats.Guessing.Evidence;

namespace FjsspNfa.Formats.Guessing.Kinds;

/// <summary>Knows one kind of table.</summary>
internal interface IKindRecogniser
{
    TableKind Kind { get; }

    /// <summary>How much speaks for a table's being of this kind, whatever speaks for the others.</summary>
    Fit Judge(Heading heading, Known known);

    /// <summary>Gives the table's rule, or asks what it leaves open.</summary>
    Draft Propose(Heading heading, Known known);
}

/// <summary>How much speaks for a kind, the least first.</summary>
internal enum Fit
{
    None,

    /// <summary>It has a column that the kind has, as other kinds do too.</summary>
    Loose,

    /// <summary>It has the columns that the kind needs.</summary>
    Headed,

    /// <summary>Its name says so too.</summary>
    Named,

    /// <summary>It has columns or values that no other kind has.</summary>
    Distinct,

    /// <summary>Both its name and those.</summary>
    Certain,
}
