using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads the machines and times that one row gives to its step, in whichever columns the table has them.</summary>
internal sealed class Alternatives
{
    private readonly Action<Step, Field, Field> addFrom;

    private Alternatives(int[] columns, Action<Step, Field, Field> addFrom) => (Columns, this.addFrom) = (columns, addFrom);

    /// <summary>A row in which all of these are blank gives no alternative.</summary>
    public int[] Columns { get; }

    /// <summary>Whether one row gives all of its step's alternatives.</summary>
    public bool IsWhole { get; private init; } = true;

    /// <summary>The first of a row's times that is filled: a whole duration needs no quantity.</summary>
    public static Field TimeIn(Field row)
    {
        foreach (var role in ShopRoles.Times)
        {
            if (row[role] is { IsBlank: false } time)
            {
                return time;
            }
        }

        return row[Array.Find(ShopRoles.Times, row.Table.Has)];
    }

    /// <summary>The machines and the times may be in two linked tables.</summary>
    public static Alternatives Of(Routes routes, HeadedTable machines, HeadedTable times, Func<string, bool> isListed) =>
        machines.All(Role.Stage) is [_, ..] stages ? OfStages(routes, machines, stages)
        : machines.All(Role.Tick) is [_, ..] ticks && times.HasAny(ShopRoles.Times) ? OfTicks(routes, machines, ticks)
        : machines.All(Role.Route) is [_, ..] cells ? OfCells(routes, machines, cells)
        : PairsOf(machines) is [_, ..] pairs ? OfPairs(routes, machines, pairs)
        : machines.HasAny(ShopRoles.Places) && times.HasAny(ShopRoles.Times) ? OfRows(routes, machines, times, isListed)
        : throw machines.HeaderError("the recipe gives these operations no machines, or no times.");

    /// <summary>Each machine that has a position, with the time of that position or else the one that has none.</summary>
    public static List<(int Machine, int Time)> PairsOf(HeadedTable table)
    {
        int[] times = table.All(ShopRoles.Times);
        int TimeAt(int? position) => times.FirstOrDefault(time => table.RuleOf(time)!.Position == position, -1);
        return [.. table.All(ShopRoles.Places).Where(machine => table.RuleOf(machine)!.Position is not null)
            .Select(machine =>
            (machine, TimeAt(table.RuleOf(machine)!.Position) is >= 0 and var own ? own
                : TimeAt(null) is >= 0 and var shared ? shared
                : throw table.At(table.Header, machine).Error("the recipe has no time of this machine's position.")))];
    }

    public void AddTo(Step step, Field machineRow, Field timeRow) => addFrom(step, machineRow, timeRow);

    private static Alternatives OfRows(Routes routes, HeadedTable machines, HeadedTable times, Func<string, bool> isListed)
    {
        bool hasCentres = machines.Has(Role.WorkCentre);
        var lists = new MachineLists(routes, isListed);
        void Add(Step step, Field machineRow, Field timeRow)
        {
            var machine = machineRow[Role.Machine] is { IsBlank: true } && hasCentres
                ? machineRow[Role.WorkCentre]
                : machineRow[Role.Machine];
            if (TimeIn(timeRow) is var time && !CellNumbers.IsDash(time.Cell))
            {
                lists.Add(step, machine, time);
            }
        }

        return new(times.All([.. ShopRoles.Times, .. ShopRoles.Places]), Add) { IsWhole = false };
    }

    private static Alternatives OfPairs(Routes routes, HeadedTable table, List<(int Machine, int Time)> pairs)
    {
        bool sharesTime = pairs[0].Time == pairs[^1].Time;
        void Add(Step step, Field row, Field _)
        {
            foreach (var (machine, time) in pairs.Select(
                pair => (table.At(row.Row, pair.Machine), table.At(row.Row, pair.Time))))
            {
                if (machine.HasValue || (time.HasValue && !sharesTime && !Stages.IsZero(time.Cell)))
                {
                    routes.Add(step, machine.Part(machine.RequiredText("machine")), time);
                }
            }
        }

        return new([.. pairs.SelectMany(pair => new[] { pair.Machine, pair.Time })], Add) { IsWhole = false };
    }

    private static Alternatives OfCells(Routes routes, HeadedTable table, int[] columns) => new(columns, (step, row, _) =>
    {
        var cells = columns.Select(column => table.At(row.Row, column)).Where(field => field.HasValue);
        foreach (var pair in cells.SelectMany(RouteCells.PairsIn))
        {
            routes.AddNumbered(step, pair.Machine, pair.Time);
        }
    });

    private static Alternatives OfTicks(Routes routes, HeadedTable table, int[] columns)
    {
        var machines = Stages.MachinesOf(table, columns);
        routes.ColumnMachines.AddRange(machines);
        return new(columns, (step, row, timeRow) =>
        {
            foreach (var machine in machines.Where(machine => Stages.IsTicked(table.At(row.Row, machine.Column))))
            {
                routes.Add(step, machine, TimeIn(timeRow));
            }
        });
    }

    private static Alternatives OfStages(Routes routes, HeadedTable table, int[] columns)
    {
        var machines = Stages.MachinesOf(table, columns);
        routes.ColumnMachines.AddRange(machines);
        bool skipsZeros = table.Rule.Zero == ZeroMeaning.Ineligible;
        bool AddEach(Step step, Row row, bool withZeros)
        {
            int before = step.Alternatives.Count;
            foreach (var machine in machines)
            {
                if (row[machine.Column] is { IsBlank: false } cell && Stages.IsTime(cell)
                    && (withZeros || !Stages.IsZero(cell)))
                {
                    routes.Add(step, machine, table.At(row, machine.Column));
                }
            }

            return step.Alternatives.Count > before;
        }

        return new(columns, (step, row, _) =>
        {
            // An operation must run somewhere, so a row of nothing but zeros takes no time.
            if (!AddEach(step, row.Row, withZeros: !skipsZeros) && skipsZeros)
            {
                AddEach(step, row.Row, withZeros: true);
            }
        });
    }
}
