using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Works out a step's duration on each machine: its setup, and its time for the order's quantity.</summary>
internal sealed class Durations(ShopTimes times, MachinePark park, SetupTable setups, bool hasQuantities)
{
    private const decimal LeastRate = 0.000001m;

    private readonly HashSet<(HeadedTable, Role)> warned = [];
    private readonly HashSet<HeadedTable> usedQuantities = [];

    /// <summary>Whether a column has whole durations, times per piece or rates.</summary>
    public static Role BasisOf(Field time) =>
        (time.Table.Heading.FlagOf(time.Column) ?? time.Table.RoleOf(time.Column)) switch
        {
            Role.Rate => Role.Rate,
            Role.PerPiece => Role.PerPiece,
            Role.Stage or Role.Route when time.Table.Heading.UsesVocabulary
                && time.Table.Heading[time.Column].Has(Concept.Each) => Role.PerPiece,
            _ => Role.Duration,
        };

    public bool HasUsedQuantityOf(HeadedTable table) => usedQuantities.Contains(table);

    public Dictionary<string, decimal> Of(Order order, Step step, string? family)
    {
        Dictionary<string, decimal> durations = new(step.Alternatives.Count);
        for (int index = 0; index < step.Alternatives.Count; index++)
        {
            var (machine, time) = step.Alternatives[index];
            var setup = time.Table.Has(Role.Setup) || step.Home.Table.Has(Role.Setup)
                ? Beside(time, step, Role.Setup)
                : default;
            bool isChangeover = setup.HasValue && family is not null;
            decimal work = Work(order, step, time) + (setup.HasValue && !isChangeover ? times.Length(setup) : 0);
            decimal duration = times.Round(work, time);
            foreach (string id in park.For(machine))
            {
                if (!durations.TryAdd(id, duration))
                {
                    Repeat(order.Route!, step, time, id, durations[id], isSame: durations[id] == duration
                        && !(index >= step.ReturnedAt));
                }

                if (isChangeover)
                {
                    setups.AddOfStep(park.Find(id)!, family!, setup);
                }
            }
        }

        return durations.Count > 0
            ? durations
            : throw step.Home.Error($"{order.Route!.Describe(step)} has no duration on any machine.");
    }

    /// <summary>From the time's own row, or from the step's in a linked table.</summary>
    private static Field Beside(Field time, Step step, Role role) => time.Table.Has(role) ? time[role] : step.Home[role];

    private static void Repeat(Route route, Step step, Field time, string machine, decimal earlier, bool isSame)
    {
        string repeated = $"{route.Describe(step)} is already listed on {Words.Quote(machine)}";
        time.Table.Warn(time.Row, isSame ? $"{repeated}, so this row is ignored." : throw time.Error(
            $"{repeated}, with the duration {earlier.Text()}. Remove one row, or give the operations different numbers."));
    }

    private decimal Work(Order order, Step step, Field time)
    {
        var basis = BasisOf(time);
        if (basis == Role.Duration)
        {
            if (time.Table.Has(Role.PerPiece) && time[Role.PerPiece].HasValue && warned.Add((time.Table, Role.PerPiece)))
            {
                time.Warn(
                    $"where a row has both, {Words.Quote(time.Header)} is used and"
                    + $" {Words.Quote(time[Role.PerPiece].Header)} is not. For the other way, give"
                    + $" {ColumnAdvice.Flag(Role.Ignore, time.Header)}.");
            }

            return times.Length(time);
        }

        decimal quantity = Quantity(order, step, time);
        return basis == Role.PerPiece ? quantity * times.Length(time) : times.Convert(
            quantity / time.Number(rate => rate < LeastRate ? "a rate must be above 0." : null), time.Table.UnitOf(
                time.Column));
    }

    private decimal Quantity(Order order, Step step, Field time)
    {
        var own = Beside(time, step, Role.Quantity);
        if (own.HasValue && order.Terms[Role.Quantity] is { } ordered && order.Id != order.Route!.Id)
        {
            throw own.Error(
                $"both the routing and its order, in {ordered.Place}, have a quantity. Remove this column, or give it"
                + " another header.");
        }

        if ((own.HasValue ? own : order[Role.Quantity]) is not { } quantity)
        {
            return PieceWithoutQuantity(order, own, time);
        }

        usedQuantities.Add(quantity.Table);
        usedQuantities.UnionWith(
            order.Terms[Role.Quantity] is { } listed && listed.Cell == quantity.Cell ? [listed.Table] : []);
        return quantity.Number(number => number > Limits.Weight.Most ? $"{number.Text()} is too large for a quantity."
            : number <= 0
                ? $"the quantity of {Words.Quote(order.Id)} is {number.Text()}, which cannot be planned. Give its"
                    + " quantity, or remove its rows."
            : null);
    }

    private decimal PieceWithoutQuantity(Order order, Field own, Field time)
    {
        if (hasQuantities)
        {
            throw (own.Column >= 0 ? own : order.Key[Role.Quantity])
                .Error($"the quantity of {Words.Quote(order.Id)} is missing. Give it, or remove its rows.");
        }

        if (warned.Add((time.Table, Role.Quantity)))
        {
            time.Table.At(time.Table.Header, time.Column).Warn(
                $"{Words.Quote(time.Header)} is for each piece, but no quantity is given, so each job is one piece."
                + " If a column has it, give --column quantity=HEADER.");
        }

        return 1;
    }
}
