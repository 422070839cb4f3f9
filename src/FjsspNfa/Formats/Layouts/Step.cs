using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Layouts;

/// <summary>An operation as the cells that give it. Its times are read once the shop's unit is known.</summary>
/// <param name="home">Its label's cell, or any cell of its first row.</param>
/// <param name="label">Null where the order of the rows or columns alone makes the steps.</param>
/// <param name="number">The label as a number.</param>
internal sealed class Step(Field home, string? label, decimal? number)
{
    public Field Home => home;

    public string? Label => label;

    public decimal? Number => number;

    public Terms Terms { get; } = new();

    public List<(Field Machine, Field Time)> Alternatives { get; } = [];

    /// <summary>
    /// How many alternatives it had when its name came up again after another step, as in a second visit.
    /// </summary>
    public int? ReturnedAt { get; set; }

    /// <summary>What other cells may call it.</summary>
    public IEnumerable<string> Names =>
        new[] { label, number?.Text(), home[Role.OperationId].Text, home[Role.OperationName].Text }.OfType<string>()
            .Distinct();

    /// <summary>From the row of one of its times, or from its own in a linked table.</summary>
    public Field Beside(Field time, Role role) =>
        time.Table.Has(role) ? time[role] : home.Table.Has(role) ? home[role] : time with { Column = -1, Cell = default };

    public string? NameAt(int position) =>
        home[Role.OperationName].Text ?? (number == position ? null : number?.Text() ?? label);
}
