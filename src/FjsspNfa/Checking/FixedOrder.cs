using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>
/// Holds fixed work that is no fact, because it is assumed or starts after now, to its job's order and to one thing at
/// a time on its machine. That depends on the instance alone.
/// </summary>
internal sealed class FixedOrder(Instance instance, Findings findings)
{
    /// <summary>Null if the fixed work can hold together.</summary>
    public static string? FirstFault(Instance instance)
    {
        var findings = new Findings(instance);
        new FixedOrder(instance, findings).Check();
        return findings.Violations.FirstOrDefault()?.Message;
    }

    public void Check()
    {
        if (!instance.HasFixedWork)
        {
            return;
        }

        List<Entry>[] jobs = [.. instance.Jobs.Select(job => job.Operations[0].Fixed is null ? [] : EntriesOf(job))];
        List<Entry> all = [.. jobs.SelectMany(job => job), .. instance.Machines.SelectMany(EntriesOf)];
        if (!all.Exists(entry => entry.IsHeld))
        {
            return;
        }

        foreach (var (steps, parts) in jobs.Zip(Assemblies.PartsOf(instance)).Where(each => each.First.Count > 0))
        {
            Array.ForEach(parts, part => CheckOrder(jobs[part][^1], steps[0], ViolationKind.Assembly));
            for (int index = 1; index < steps.Count; index++)
            {
                CheckOrder(steps[index - 1], steps[index], ViolationKind.Precedence);
            }
        }

        var unlimited = instance.Machines.Where(machine => machine.Unlimited).Select(machine => machine.Id).ToHashSet();
        foreach (var onMachine in all.Where(entry => !entry.IsUntimed && !unlimited.Contains(entry.Work.Machine))
            .GroupBy(entry => entry.Work.Machine))
        {
            CheckMachine(onMachine.InOrderOf(entry => entry.Work.Start, entry => entry.Work.End));
        }
    }

    private List<Entry> EntriesOf(Job job) =>
    [
        .. job.Operations.TakeWhile(step => step.Fixed is not null).Select((step, index) => EntryOf(
            new(new Subject(job.Id, index + 1, IsMaintenance: false), step.Fixed!.Machine, step.Fixed.Start, step.Fixed.End),
            step.Assumed, step.Wait)),
    ];

    private IEnumerable<Entry> EntriesOf(Machine machine) =>
        from task in machine.Maintenance.Index()
        let span = task.Item.Fixed
        where span is not null
        let subject = new Subject(machine.Id, task.Index + 1, IsMaintenance: true)
        select EntryOf(new(subject, machine.Id, span.Start, span.End), task.Item.Assumed, wait: 0);

    private Entry EntryOf(Activity work, Assumption assumed, decimal wait) => new(
        work, wait, IsHeld: assumed == Assumption.All || work.Start > instance.Now,
        IsUntimed: assumed is Assumption.All or Assumption.Times && work.Start == work.End
            && !(work.Start > instance.Now));

    /// <summary>A fact is not held against a wait.</summary>
    private void CheckOrder(Entry before, Entry entry, ViolationKind kind)
    {
        if ((before.IsHeld || entry.IsHeld) && !entry.IsUntimed)
        {
            WaitCheck.Check(findings, before.Work, entry.IsHeld ? before.Wait : 0, entry.Work, kind);
        }
    }

    private void CheckMachine(IEnumerable<Entry> inOrder)
    {
        // Of the work so far, and of the held work so far, that which keeps the machine busy longest.
        Activity? running = null, held = null;
        foreach (var (work, _, isHeld, _) in inOrder)
        {
            if ((isHeld ? running : held) is { } other && work.Start < other.End)
            {
                findings.ReportOverlap(work, other);
            }

            running = running?.End >= work.End ? running : work;
            held = !isHeld || held?.End >= work.End ? held : work;
        }
    }

    /// <param name="Work">The fixed work.</param>
    /// <param name="Wait">After it.</param>
    /// <param name="IsHeld">Whether it is no fact.</param>
    /// <param name="IsUntimed">
    /// Whether it is a step that the reports imply but leave no time for. It only has to come before its successor.
    /// </param>
    private sealed record Entry(Activity Work, decimal Wait, bool IsHeld, bool IsUntimed);
}
