using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;

namespace FjsspNfa.Formats.Layouts;

/// <summary>Reads the machines and times that one row gives to its step, in whichever columns the table has them.</summary>
internal sealed class Alternatives
{
    private static readonly Role[] TimeRoles = [Role.Duration, Role.PerPiece, Role.Rate];

    private readonly Action<Step, Field, Field> addFrom;

    private Alternatives(int[] columns, Action<Step, Field, Field> addFrom) => (Columns, this.addFrom) = (columns, addFrom);

    /// <summary>A row in which all of these are blank gives no alternative.</summary>
    public int[] Columns { get; }

    /// <summary>Whether one row gives all of its step's alternatives.</summary>
    public bool IsWhole { get; private init; } = true;

    /// <summary>The first of a row's times that is filled: a whole duration needs no quantity.</summary>
    public static Field TimeIn(Field row)
    {
        foreach (var role in TimeRoles)
        {
            if (row[role] is { IsBlank: false } time)
            {
                return time;
            }
        }

        return row[Array.Find(TimeRoles, row.Table.Has)];
    }

    public static bool HasTimes(HeadedTable table) => Array.Exists(TimeRoles, table.Has);

    public static bool HasMachines(HeadedTable table) => table.Has(Role.Machine) || table.Has(Role.WorkCentre);

    /// <summary>A column of machines and one of times. They may be in two linked tables.</summary>
    public static Alternatives OfLong(Routes routes, HeadedTable machines, HeadedTable times, Func<string, bool> isListed)
    {
        var lists = new MachineLists(
            machines, machines[machines.Has(Role.Machine) ? Role.Machine : Role.WorkCentre], isListed);
        int[] columns = [.. TimeRoles.Append(Role.Machine).Append(Role.WorkCentre).Select(role => times[role])
            .Where(column => column >= 0)];
        void Add(Step step, Field machineRow, Field timeRow)
        {
            var machine = machineRow[Role.Machine] is { IsBlank: true } && machines.Has(Role.WorkCentre)
                ? machineRow[Role.WorkCentre]
                : machineRow[Role.Machine];
            if (TimeIn(timeRow) is var time && !CellNumbers.IsDash(time.Cell))
            {
                lists.Add(routes, step, machine, time);
            }
        }

        return new(columns, Add) { IsWhole = false };
    }

    public static Alternatives OfPairs(Routes routes, HeadedTable table, List<(int Machine, int Time)> pairs)
    {
        Claim(table, pairs);
        bool sharesTime = pairs[0].Time == pairs[^1].Time;
        void Add(Step step, Field row, Field _)
        {
            foreach (var (machine, time) in pairs.Select(
                pair => (table.At(row.Row, pair.Machine), table.At(row.Row, pair.Time))))
            {
                if (machine.HasValue || (time.HasValue && !sharesTime && !MachineColumns.IsZero(time.Cell)))
                {
                    routes.Add(step, machine.Part(machine.RequiredText("machine")), time);
                }
            }
        }

        return new([.. pairs.SelectMany(pair => new[] { pair.Machine, pair.Time })], Add) { IsWhole = false };
    }

    public static Alternatives OfCells(Routes routes, HeadedTable table, int[] columns)
    {
        Array.ForEach(columns, column => table.Use(column, Role.Route));
        bool hasMachineFirst = RouteCells.HaveMachineFirst([.. columns.SelectMany(table.ValuesIn)]);
        return new(columns, (step, row, _) =>
        {
            var cells = columns.Select(column => table.At(row.Row, column)).Where(field => field.HasValue);
            foreach (var pair in cells.SelectMany(field => RouteCells.PairsIn(field, hasMachineFirst)))
            {
                routes.AddNumbered(step, pair.Machine, pair.Time);
            }
        });
    }

    public static Alternatives OfTicks(Routes routes, HeadedTable table, int[] columns)
    {
        var machines = MachineColumns.Take(table, columns);
        routes.ColumnMachines.AddRange(machines);
        return new(columns, (step, row, _) =>
        {
            foreach (var machine in machines.Where(machine => MachineColumns.IsTick(row.Row[machine.Column])))
            {
                routes.Add(step, machine, TimeIn(row));
            }
        });
    }

    public static Alternatives OfWide(Routes routes, HeadedTable table, int[] columns)
    {
        var machines = MachineColumns.Take(table, columns);
        routes.ColumnMachines.AddRange(machines);
        var rows = table.Rows.FindAll(row => row.HasAnyIn(columns));
        bool skipsZeros = MachineColumns.ZeroIsIneligible(table, rows, columns);
        return new(columns, (step, _, row) =>
        {
            // An operation must run somewhere, so a row of nothing but zeros takes no time.
            var times = machines.Select(machine => (machine, time: table.At(row.Row, machine.Column)))
                .Where(each => MachineColumns.IsTime(each.time.Cell)).ToList();
            var eligible = skipsZeros ? times.FindAll(each => !MachineColumns.IsZero(each.time.Cell)) : times;
            (eligible.Count > 0 ? eligible : times).ForEach(each => routes.Add(step, each.machine, each.time));
        });
    }

    public static void Claim(HeadedTable table, List<(int Machine, int Time)> pairs)
    {
        foreach (var (machine, time) in pairs)
        {
            table.Use(machine, Role.Machine);
            table.Use(time, table.Heading[time].Has(Concept.Each) ? Role.PerPiece : Role.Duration);
        }
    }

    public void AddTo(Step step, Field machineRow, Field timeRow) => addFrom(step, machineRow, timeRow);
}
