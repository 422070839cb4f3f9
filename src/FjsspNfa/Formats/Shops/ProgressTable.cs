using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads work that has begun. A row without a job reports its machine's maintenance task of that number.</summary>
internal sealed class ProgressTable(ShopTimes times, MachinePark park, JobBuilder builder, decimal? now)
{
    /// <summary>What the table at hand has reported. It replaces what earlier tables, or the instance, said.</summary>
    private readonly HashSet<(string Owner, int Index, bool IsTask)> reported = [];

    public void Read(HeadedTable table, OrderedDictionary<string, Job> jobs)
    {
        reported.Clear();
        List<Row> unbegun = [];
        foreach (var row in table.Rows.Select(row => table.At(row, Role.Operation)))
        {
            if (ProgressTimes.Of(row, times) is not { } given)
            {
                unbegun.Add(row.Row);
            }
            else if (row[Role.Job].Text is not { } id)
            {
                FixTask(row, given);
            }
            else
            {
                jobs[id] = jobs.TryGetValue(id, out var job) ? Fix(job, row, given)
                    : throw row[Role.Job].Error(
                        $"{Words.Quote(id)} is no job. Correct it, or remove the row.{Words.Suggestion(id, jobs.Keys)}");
            }
        }

        if (unbegun is [var first, ..])
        {
            table.Warn(
                first, $"work without a start is taken as not begun, in {Words.Count(unbegun.Count, "row")} from here.");
        }
    }

    /// <summary>An assumption never replaces a report, whichever table comes first.</summary>
    private static bool Yields(ProgressTimes given, bool isFixed, Assumption known) =>
        isFixed && given.Assumed == Assumption.All && known != Assumption.All;

    private Job Fix(Job job, Field row, ProgressTimes given)
    {
        Operation[] operations = [.. job.Operations];
        int index = IndexIn(job, row);
        var operation = reported.Add((job.Id, index, IsTask: false))
            ? operations[index]
            : throw row.Error("this operation is reported already.");
        if (Yields(given, operation.Fixed is not null, operation.Assumed))
        {
            return job;
        }

        var named = row[Role.Machine];
        string machine = named.Text is { } name ? park.Find(name)?.Id ?? name
            : operation.Durations.Count == 1 ? operation.Durations.Keys.First()
            : operation.Fixed?.Machine ?? named.RequiredText("machine");
        decimal duration = operation.Durations.TryGetValue(machine, out decimal own) ? own : throw named.Error(
            $"{named.Quoted} cannot run this operation, which has {Words.ListSome([.. operation.Durations.Keys])}.");
        decimal start = given.StartOr(operation.Fixed?.Start, duration);
        decimal end = given.End ?? Math.Max(EndOf(park.Find(machine)!.ToMachine(), start, duration, row), now ?? start);
        var chosen = !row[Role.Resources].IsBlank ? ChosenText.Read(row[Role.Resources])
            : operation.Fixed?.Machine == machine ? operation.Fixed.Chosen
            : default;
        operations[index] =
            operation with { Fixed = new(machine, start, end) { Chosen = chosen }, Assumed = given.Assumed };
        return job with { Operations = operations };
    }

    /// <summary>By its number or label, by its name, or in an instance from elsewhere by its position.</summary>
    private int IndexIn(Job job, Field field)
    {
        string text = field.RequiredText("operation");
        var steps = builder.StepsOf(job.Id);
        bool isNumber = Numbers.TryParse(text.Replace(',', '.'), out decimal number);
        Func<int, bool>[] ways =
        [
            index => job.Operations[index].Number == text,
            index => steps?[index] is { } step && (step.Label == text || (isNumber && step.Number == number)),
            index => steps?[index].Names.Contains(text) ?? job.Operations[index].Name == text,
            index => isNumber && number == index + 1 && steps?[index].Number is null,
        ];
        var found = ways.Select(way => Enumerable.Range(0, job.Operations.Count).Where(way).ToList())
            .FirstOrDefault(all => all.Count > 0);
        return found is [int only] ? only : throw field.Error(
            $"{field.Quoted} is not one operation of {Words.Quote(job.Id)}. Give its number in the routing.");
    }

    private void FixTask(Field row, ProgressTimes given)
    {
        var machine = park.Find(row[Role.Machine].RequiredText("job or the machine"))
            ?? throw row[Role.Machine].Error($"{row[Role.Machine].Quoted} is no machine.");
        int index = (int)row.Number(
            number => number >= 1 && number <= machine.Maintenance.Count && decimal.IsInteger(number) ? null
            : $"a row without a job reports a maintenance task, and {Words.Quote(machine.Id)} has no task"
                + $" {number.Text()}.") - 1;
        var task = reported.Add((machine.Id, index, IsTask: true))
            ? machine.Maintenance[index]
            : throw row.Error("this task is reported already.");
        decimal start = given.StartOr(task.Fixed?.Start, task.Duration);
        var span = new Period(start, given.End ?? Math.Max(start + task.Duration, now ?? start));
        var chosen = row[Role.Resources].IsBlank ? task.Chosen : ChosenText.Read(row[Role.Resources]);
        machine.Maintenance[index] = Yields(given, task.Fixed is not null, task.Assumed)
            ? task
            : task with { Fixed = span, Assumed = given.Assumed, Chosen = chosen };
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
