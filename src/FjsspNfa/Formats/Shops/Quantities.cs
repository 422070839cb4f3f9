using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>
/// Finds the quantity that a time per piece or a rate goes with, and says which quantities were not used.
/// </summary>
/// <param name="exist">Whether any table has quantities.</param>
internal sealed class Quantities(bool exist)
{
    private readonly HashSet<HeadedTable> used = [];
    private bool hasWarned;

    /// <summary>Whether any time has been multiplied by the quantity of an order that is in no table.</summary>
    public bool IsAskedUsed { get; private set; }

    public decimal Of(Order order, Step step, Field time)
    {
        if (order.Quantity is { } asked)
        {
            IsAskedUsed = true;
            return asked;
        }

        var own = step.Beside(time, Role.Quantity);
        if (own.HasValue && order.Terms[Role.Quantity] is { } ordered && order.Id != order.Route!.Id)
        {
            throw own.Error($"both the routing and its order, in {ordered.Place}, have a quantity.", own.Ignoring());
        }

        if ((own.HasValue ? own : order[Role.Quantity]) is not { } quantity)
        {
            return PieceWithoutQuantity(order, own, time);
        }

        used.Add(quantity.Table);
        used.UnionWith(order.Terms[Role.Quantity] is { } listed && listed.Cell == quantity.Cell ? [listed.Table] : []);
        return quantity.Number(number => number > Limits.Weight.Most ? $"{number.Text()} is too large for a quantity."
            : number <= 0
                ? $"the quantity of {Words.Quote(order.Id)} is {number.Text()}, which cannot be planned. Give its"
                    + " quantity, or remove its rows."
            : null);
    }

    /// <summary>Whether the table has quantities that no time was multiplied by.</summary>
    public bool AreIdleIn(HeadedTable table) => table[Role.Quantity] >= 0 && !used.Contains(table);

    /// <param name="table">One whose quantities are idle.</param>
    /// <param name="time">A cell of the times that they could multiply, if those are in a table.</param>
    public static void WarnOfIdle(HeadedTable table, Field? time)
    {
        var columns = time?.Table.All(Role.Duration, Role.Stage)
            .Where(column => time.Value.Table.RuleOf(column)!.Position is null);
        string[] flags =
            [.. (columns ?? []).SelectMany(column => time!.Value.Table.At(time.Value.Row, column).FlagFor(Role.PerPiece))];
        table.WarnOfIgnored(
            table[Role.Quantity],
            "The times are taken as those of the whole job."
            + (flags.Length > 0 ? $" If they are for each piece, give {Answer.Spell(flags)}." : ""));
    }

    private decimal PieceWithoutQuantity(Order order, Field own, Field time)
    {
        if (exist)
        {
            throw (own.Column >= 0 ? own : order.Key[Role.Quantity])
                .Error($"the quantity of {Words.Quote(order.Id)} is missing. Give it, or remove its rows.");
        }

        if (!hasWarned)
        {
            hasWarned = true;
            time.Table.At(time.Table.Header, time.Column).Warn(
                $"{Words.Quote(time.Header)} is for each piece, but no quantity is given, so each job is one piece."
                + " If a column has it, give --column quantity=HEADER.");
        }

        return 1;
    }
}
