using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Layouts;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads work that has begun. A row without a job reports its machine's maintenance task of that number.</summary>
internal sealed class ProgressTable(ShopTimes times, MachinePark park, JobBuilder builder, decimal? now)
{
    public static HeadedTable Open(Heading heading)
    {
        Role[] span = heading.Names(Role.ActualStart) ? [Role.ActualStart, Role.ActualEnd] : [Role.Start, Role.End];
        var table = new HeadedTable(heading, heading.Assign([Role.Machine, .. span], KeyColumns.Assign(heading)));
        return table.Has(Role.Operation) ? table : throw heading.Error(
            $"there is no operation column among {heading.Listed}. Progress has Job, Operation, Machine, Actual start"
            + " and Actual end.");
    }

    public void Read(HeadedTable table, OrderedDictionary<string, Job> jobs)
    {
        var (startRole, endRole) = table.Has(Role.ActualStart)
            ? (Role.ActualStart, Role.ActualEnd)
            : (Role.Start, Role.End);
        var rows = table.Rows.Select(row => table.At(row, Role.Operation))
            .ToLookup(row => row[startRole].HasValue || row[endRole].HasValue);
        foreach (var row in rows[true])
        {
            decimal start = times.Point(row[startRole], DayEdge.Start);
            decimal? end = row[endRole].HasValue ? times.Point(row[endRole], DayEdge.End) : null;
            if (end < start)
            {
                throw row[endRole].Error(
                    $"the work ends at {row[endRole].Quoted}, before it starts at {row[startRole].Quoted}.");
            }

            if (row[Role.Job].Text is not { } id)
            {
                FixTask(row, start, end);
                continue;
            }

            jobs[id] = jobs.TryGetValue(id, out var job) ? Fix(job, row, start, end)
                : throw row[Role.Job].Error(
                    $"{Words.Quote(id)} is no job. Correct it, or remove the row.{Words.Suggestion(id, jobs.Keys)}");
        }

        if (rows[false].ToList() is [var first, ..] unbegun)
        {
            table.Warn(first.Row,
                $"work without a start is taken as not begun, in {Words.Count(unbegun.Count, "row")} from here.");
        }
    }

    private Job Fix(Job job, Field row, decimal start, decimal? end)
    {
        Operation[] operations = [.. job.Operations];
        int index = IndexIn(job, row);
        var operation = operations[index].Fixed is null
            ? operations[index]
            : throw row.Error("this operation is reported already.");
        var named = row[Role.Machine];
        string machine = named.Text is { } name ? park.Find(name)?.Id ?? name
            : operation.Durations.Count == 1 ? operation.Durations.Keys.First()
            : named.RequiredText("machine");
        decimal duration = operation.Durations.TryGetValue(machine, out decimal own) ? own : throw named.Error(
            $"{named.Quoted} cannot run this operation, which has {Words.ListSome([.. operation.Durations.Keys])}.");
        end ??= Math.Max(EndOf(park.Find(machine)!.ToMachine(), start, duration, row), now ?? start);
        operations[index] = operation with { Fixed = new FixedWork(machine, start, end.Value) };
        return job with { Operations = operations };
    }

    /// <summary>
    /// By its label in the table of operations, by its name, or in an instance from elsewhere by its position.
    /// </summary>
    private int IndexIn(Job job, Field field)
    {
        string text = field.RequiredText("operation");
        var steps = builder.StepsOf(job.Id);
        bool isNumber = Numbers.TryParse(text.Replace(',', '.'), out decimal number);
        Func<int, bool>[] ways =
        [
            index => steps?[index] is { } step && (step.Label == text || (isNumber && step.Number == number)),
            index => steps?[index].Names.Contains(text) ?? job.Operations[index].Name == text,
            index => isNumber && number == index + 1 && steps?[index].Number is null,
        ];
        var found = ways.Select(way => Enumerable.Range(0, job.Operations.Count).Where(way).ToList())
            .FirstOrDefault(all => all.Count > 0);
        return found is [int only] ? only : throw field.Error(
            $"{field.Quoted} is not one operation of {Words.Quote(job.Id)}. Give its number in the routing.");
    }

    private void FixTask(Field row, decimal start, decimal? end)
    {
        var machine = park.Find(row[Role.Machine].RequiredText("job or the machine"))
            ?? throw row[Role.Machine].Error($"{row[Role.Machine].Quoted} is no machine.");
        int index = (int)row.Number(
            number => number >= 1 && number <= machine.Maintenance.Count && decimal.IsInteger(number) ? null
            : $"a row without a job reports a maintenance task, and {Words.Quote(machine.Id)} has no task"
                + $" {number.Text()}.") - 1;
        var task = machine.Maintenance[index].Fixed is null
            ? machine.Maintenance[index]
            : throw row.Error("this task is reported already.");
        machine.Maintenance[index] =
            task with { Fixed = new Period(start, end ?? Math.Max(start + task.Duration, now ?? start)) };
    }

    private decimal EndOf(Machine machine, decimal start, decimal duration, Field row)
    {
        var dates = machine.Shifts.Count == 0 ? null : new Dates(times.Dates!.CountedFrom(start), row.Place);
        var hours = new OpeningHours(machine.CountedFrom(start), dates);
        decimal left = duration;
        foreach (var stretch in duration == 0 ? [new Period(0, 0)] : hours.Stretches())
        {
            if ((left -= stretch.Length) <= 0)
            {
                return times.Round(start + stretch.End + left, row);
            }
        }

        throw row.Error("by its machine's hours, this operation never ends. Give its actual end.");
    }
}
