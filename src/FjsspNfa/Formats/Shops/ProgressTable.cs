using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Reads work that has begun. A row without a job reports its machine's maintenance task of that number.</summary>
/// <remarks>What a row leaves open is guessed, and replanning puts what the earlier plan knows in its place.</remarks>
internal sealed class ProgressTable(
    ShopTimes times, MachinePark park, JobBuilder builder, MissingJobs missing, decimal? now)
{
    /// <summary>What the table at hand has reported. It replaces what earlier tables, or the instance, said.</summary>
    private readonly HashSet<(string Owner, int Index, bool IsTask)> reported = [];

    public void Read(HeadedTable table, OrderedDictionary<string, Job> jobs)
    {
        reported.Clear();
        List<Row> unbegun = [];
        foreach (var row in table.Rows.Select(row => table.At(row, Role.Operation)))
        {
            if (ProgressRow.Of(row, times) is not { } given)
            {
                unbegun.Add(row.Row);
            }
            else if (row[Role.Job].Text is not { } id)
            {
                FixTask(row, given);
            }
            else if (jobs.TryGetValue(id, out var job))
            {
                jobs[id] = Fix(job, row, given);
            }
            else
            {
                missing.Add(id, row[Role.Job].Error(
                    $"{Words.Quote(id)} is no job. Correct it, or remove the row.{Words.Suggestion(id, jobs.Keys)}"));
            }
        }

        if (unbegun is [var first, ..])
        {
            table.Warn(
                first, $"work without a start is taken as not begun, in {Words.Count(unbegun.Count, "row")} from here.");
        }
    }

    /// <summary>An assumption never replaces a report, whichever table comes first.</summary>
    private static bool Yields(ProgressRow given, bool isFixed, Assumption known) =>
        isFixed && given.Assumed == Assumption.All && known != Assumption.All;

    private Job Fix(Job job, Field row, ProgressRow given)
    {
        Operation[] operations = [.. job.Operations];
        int index = IndexIn(job, row);
        var step = reported.Add((job.Id, index, IsTask: false))
            ? operations[index]
            : throw row.Error("this operation is reported already.");
        operations[index] = Yields(given, step.Fixed is not null, step.Assumed) ? step
            : given.Status == StepStatus.Open ? step with { Fixed = null, Progress = new(StepStatus.Open) }
            : Fix(job, index, row, given);
        return job with { Operations = operations };
    }

    private Operation Fix(Job job, int index, Field row, ProgressRow given)
    {
        var step = job.Operations[index];
        var known = step.Assumed == Assumption.All ? null : step.Fixed;
        var (machine, isGuess) = MachineOf(step, row[Role.Machine], given);
        decimal? share = given.Quantity is { } done ? builder.ShareLeft(job, index, machine, done) : null;
        var status = share == 0 ? StepStatus.Done : given.Status;
        decimal? start = given.Start
            ?? (step.Assumed != Assumption.Times && !(known?.Start > given.End) ? known?.Start : null);
        var (span, assumed) = given.Status is null
            ? (SpanOf(given, step, machine, row), given.Assumed)
            : Guess(machine, step.Durations[machine], start, status == StepStatus.Done ? 0 : share, row);
        var chosen = !row[Role.Resources].IsBlank ? ChosenText.Read(row[Role.Resources])
            : step.Fixed?.Machine == machine ? step.Fixed.Chosen
            : default;
        bool leavesOpen = given.Status is not null || (given.Assumed <= Assumption.End && (isGuess || start is null));
        return step with
        {
            Fixed = new(machine, span.Start, span.End) { Chosen = chosen },
            Assumed = assumed,
            Progress = !leavesOpen ? null : new(status ?? (given.End is null ? StepStatus.Running : StepStatus.Done))
            {
                Machine = isGuess ? null : machine,
                Start = start,
                End = given.Assumed == Assumption.None ? given.End : null,
                ShareLeft = status == StepStatus.Running ? share : null,
            },
        };
    }

    private (string Id, bool IsGuess) MachineOf(Operation step, Field named, ProgressRow given)
    {
        string? machine = named.Text is { } name ? park.Find(name)?.Id ?? name
            : step.Durations.Count == 1 ? step.Durations.Keys.First()
            : step.Fixed?.Machine;
        if (machine is not null)
        {
            return step.Durations.ContainsKey(machine) ? (machine, false) : throw named.Error(
                $"{named.Quoted} cannot run this operation, which has {Words.ListSome([.. step.Durations.Keys])}.");
        }

        bool isReplanned = missing.AreAllowed && given.Assumed != Assumption.All;
        if (!isReplanned && given.Status is null)
        {
            throw named.Error("the machine is missing.");
        }

        if (!isReplanned)
        {
            named.Table.Warn(named.Table.Header, "a step whose row names no machine is taken to be on its fastest.");
        }

        return (step.Durations.MinBy(way => way.Value).Key, true);
    }

    private Period SpanOf(ProgressRow given, Operation step, string machine, Field row)
    {
        decimal duration = step.Durations[machine], start = given.StartOr(step.Fixed?.Start, duration);
        return new(start, given.End ?? Math.Max(EndOf(machine, start, duration, row), now ?? start));
    }

    /// <summary>From a status or a quantity: what is done of it lies before now, and the rest after.</summary>
    private (Period, Assumption) Guess(string machine, decimal duration, decimal? start, decimal? shareLeft, Field row)
    {
        decimal present = Math.Max(now ?? 0, start ?? 0), left = Steps.RestOf(duration, shareLeft ?? 1);
        if (start is not { } known)
        {
            return (new(present - (duration - left), EndOf(machine, present, left, row)), Assumption.Times);
        }

        decimal forecast = EndOf(machine, known, duration, row);
        return shareLeft is null || (shareLeft == 0 && forecast <= present)
            ? (new(known, shareLeft is null ? Math.Max(forecast, present) : forecast), Assumption.End)
            : (new(known, EndOf(machine, present, left, row)), Assumption.None);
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
            $"{field.Quoted} is not one operation of {Words.Quote(job.Id)}. Give its number in the routing."
            + $" {job.StepsInWords()}");
    }

    private void FixTask(Field row, ProgressRow given)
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
        if (given is { Status: not null, Start: null })
        {
            throw row[Role.Status].Error("a report on maintenance needs its start or its end.");
        }

        decimal start = given.StartOr(task.Fixed?.Start, task.Duration), present = Math.Max(now ?? start, start);
        var span = new Period(start, given.End ?? (given.Status == StepStatus.Done
            ? Math.Min(start + task.Duration, present)
            : Math.Max(start + task.Duration, present)));
        var chosen = row[Role.Resources].IsBlank ? task.Chosen : ChosenText.Read(row[Role.Resources]);
        var assumed = given.Status == StepStatus.Done ? Assumption.None : given.Assumed;
        machine.Maintenance[index] = Yields(given, task.Fixed is not null, task.Assumed)
            ? task
            : task with { Fixed = span, Assumed = assumed, Chosen = chosen };
    }

    private decimal EndOf(string id, decimal start, decimal duration, Field row)
    {
        var machine = park.Find(id)!.ToMachine();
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
