using FjsspNfa.Checking;
using FjsspNfa.Model;

namespace FjsspNfa.Replanning;

/// <summary>
/// Takes what was unrolled out of a shop again. Occurrences that have begun are done, and counters go on from the work
/// done. What is not over yet stays as a fixed single task, since a recurring one cannot be fixed.
/// </summary>
internal sealed class Folding
{
    private readonly Unrolling unrolling;
    private readonly Matching matching;
    private readonly Func<Work, bool> isFixed;
    private readonly Func<Work, bool> isFrozen;
    private readonly decimal now;
    private readonly Dictionary<string, int> machines;

    /// <summary>
    /// By machine: the work at each position of today's tasks, and then the frozen work that was unrolled.
    /// </summary>
    private readonly Work[][] positions;
    private readonly Dictionary<(int Machine, int Position, int? Occurrence), Work> occurrences;

    /// <param name="unrolling">What was added to the shop.</param>
    /// <param name="matching">The work of that shop.</param>
    /// <param name="isFixed">Whether work is fixed in today's shop.</param>
    /// <param name="isFrozen">Whether it is for the search alone.</param>
    public Folding(Unrolling unrolling, Matching matching, Func<Work, bool> isFixed, Func<Work, bool> isFrozen)
    {
        (this.unrolling, this.matching, this.isFixed, now) = (unrolling, matching, isFixed, unrolling.Shop.Now!.Value);
        this.isFrozen = isFrozen;
        machines = matching.MachineIds.Index().ToDictionary(each => each.Item, each => each.Index);
        occurrences = matching.All.Where(work => work.Unrolled?.Occurrence is not null)
            .ToDictionary(work => (work.Owner, work.Unrolled!.Position, work.Unrolled.Occurrence));
        bool Stays(Work work, Work[] all, Func<Work, bool> isBegun) => work.Unrolled is null || (isBegun(work)
            ? work.Place!.End > now || work.Place.Start >= now
            : work.Unrolled.Occurrence < DoneOf(all, work.Unrolled.Position, isBegun));
        positions = Array.ConvertAll(matching.Tasks, all => all.Where(work => Stays(work, all, isFixed))
            .Union(all.Where(work => Stays(work, all, each => isFixed(each) || isFrozen(each)))).ToArray());
        Counts = Array.ConvertAll(matching.Tasks, all => all.Count(work => Stays(work, all, isFixed)));
    }

    /// <summary>By machine: how many tasks today's shop has.</summary>
    private int[] Counts { get; }

    /// <param name="shop">The unrolled shop, with fixed work.</param>
    /// <param name="former">The work that it no longer has.</param>
    /// <param name="isFrozen">Whether the fixed work includes the frozen.</param>
    public Instance Fold(Instance shop, FormerWork former, bool isFrozen)
    {
        Placement? PlaceOf(Work work) => work.Task is null
            ? shop.Jobs[work.Owner].Operations[work.Index].Fixed is var (on, start, end) ? new(on, start, end) : null
            : shop.Machines[work.Owner].Maintenance[work.Index].Fixed is null ? null : work.Place;
        bool IsBegun(Work work) => PlaceOf(work) is not null;
        Machine Folded(Machine machine, int index)
        {
            MaintenanceTask TaskOf(Work work, int position) =>
                machine.Maintenance[work.Index] is var task && task.Every is null
                ? task with { IsWorkload = position < Counts[index] }
                : task with { Done = Math.Max(task.Done, DoneOf(matching.Tasks[index], work.Index, IsBegun)) };
            var used = new Wear(machine, unrolling.Since, matching.All, PlaceOf, former).Used;
            return machine with
            {
                Maintenance = [.. positions[index].Take(isFrozen ? int.MaxValue : Counts[index]).Select(TaskOf)],
                Services = [.. machine.Services.Zip(used, (service, counter) => service with { Used = counter })],
            };
        }

        return former.WithFamilies(shop with { Machines = [.. shop.Machines.Select(Folded)] });
    }

    /// <summary>Whether the search has no say in it.</summary>
    public bool IsSettled(Work work) => isFixed(work) || isFrozen(work);

    /// <summary>A task of a folded shop. Null for an occurrence that was not unrolled.</summary>
    public Work? WorkOf(string machine, int position, int? occurrence) => occurrence is null
        ? positions[machines[machine]][position]
        : occurrences.GetValueOrDefault((machines[machine], position, occurrence));

    /// <summary>A schedule of the shop with frozen work, as one of today's.</summary>
    public Schedule Thawed(Instance today, Schedule schedule)
    {
        var areFrozen = schedule.Maintenance.ToLookup(entry => entry.Task > Counts[machines[entry.Machine]]);
        var frozen =
            areFrozen[true].Select(entry => (WorkOf(entry.Machine, entry.Task - 1, occurrence: null)!, entry.Place));
        return Tidied(today, schedule with { Maintenance = [.. areFrozen[false]] }, [.. frozen]);
    }

    /// <summary>Adds the occurrences and the services that the earlier plan has ahead.</summary>
    public Schedule WithEarlierUpkeep(Instance today, Schedule schedule)
    {
        var open = matching.Tasks.Zip(
            positions.Zip(Counts, (works, count) => works[..count]), (all, listed) => all.Except(listed));
        return Tidied(today, schedule, [.. open.SelectMany(works => works)
            .Where(work => work.Earlier is not null && !isFixed(work)).Select(work => (work, work.Earlier!))]);
    }

    /// <summary>
    /// With all occurrences and services that have begun, so that the first shop still serves tomorrow.
    /// </summary>
    public Schedule WithPast(Schedule schedule)
    {
        var begun = matching.All.Where(work => work.Unrolled is not null && isFixed(work));
        var (tasks, services) = EntriesOf([.. begun.Select(work => (work, work.Place!))]);
        return schedule with
        {
            PastMaintenance = [.. unrolling.PastMaintenance, .. tasks],
            PastServices = [.. unrolling.PastServices, .. services],
        };
    }

    private static int DoneOf(Work[] all, int position, Func<Work, bool> isBegun) =>
        all.Where(work => work.Unrolled?.Position == position && isBegun(work))
            .Max(work => work.Unrolled!.Occurrence) ?? 0;

    /// <summary>
    /// Adds some, and leaves out the occurrences that are not due and the services that are not needed.
    /// </summary>
    private Schedule Tidied(Instance today, Schedule schedule, List<(Work Work, Placement Place)> added)
    {
        var (tasks, services) = EntriesOf(added);
        if (added.Count == 0)
        {
            return schedule;
        }

        var due = MaintenanceCheck.Due(today, schedule.Operations.Max(entry => entry.End))
            .Select(each => each.Subject).ToHashSet();
        return SpareServices.Without(today, schedule with
        {
            Maintenance = [.. schedule.Maintenance
                .Concat(tasks.Where(entry => due.Contains(Inspection.SubjectOf(entry))))
                .OrderBy(entry => (machines[entry.Machine], entry.Task, entry.Occurrence))],
            Services = [.. schedule.Services.Concat(services).OrderBy(entry => (machines[entry.Machine], entry.Start))],
        });
    }

    private (List<ScheduledMaintenance>, List<ScheduledService>) EntriesOf(List<(Work Work, Placement Place)> placed) =>
    (
        [
            .. from each in placed
               where !each.Work.IsService
               let unrolled = each.Work.Unrolled!
               select each.Work.EntryAt(each.Place, unrolled.Position) with { Occurrence = unrolled.Occurrence },
        ],
        [
            .. from each in placed
               where each.Work.IsService
               select new ScheduledService
               {
                   Machine = each.Place.Machine,
                   Service = each.Work.Unrolled!.Position + 1,
                   Name = unrolling.Shop.Machines[each.Work.Owner].Services[each.Work.Unrolled.Position].Name,
                   Start = each.Place.Start,
                   End = each.Place.End,
                   Chosen = each.Place.Chosen,
               },
        ]);
}
