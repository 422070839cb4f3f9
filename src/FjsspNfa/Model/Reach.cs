namespace FjsspNfa.Model;

/// <summary>How late a schedule of an instance can end if everything in it starts as early as its order allows.</summary>
/// <remarks>
/// At worst all activities run one after the other, and each waits as long as it can for its machine to open.
/// </remarks>
internal sealed class Reach
{
    /// <summary>
    /// A chain with more waits for an opening than this, each of a week or more, is not worth its horizon.
    /// </summary>
    private const int MostWaits = 1000;

    /// <summary>A change of the clocks can take time from a week.</summary>
    private const double Margin = 1.1;

    private readonly Dictionary<string, decimal> longestSetups;
    private readonly Dictionary<string, (double OpenShare, decimal LongestStretch)> onShifts;
    private readonly Dictionary<string, IReadOnlyList<Service>> services;
    private readonly bool changesClocks;
    private readonly HashSet<string> staffed;

    /// <summary>The least open share that work can have which waits for people on shifts; 1 if there are none.</summary>
    private readonly double staffedShare = 1;

    // The closed time on the way: in proportion to the work, and whole weeks for each operation that waits to start.
    private double pauses;
    private long weeks;
    private int waits;

    /// <param name="instance">The shop.</param>
    /// <param name="lookahead">The makespan up to which recurring tasks are followed.</param>
    public Reach(Instance instance, decimal lookahead)
    {
        HasCalendars = instance.HasCalendars;
        staffed = [.. instance.Machines.Where(machine => machine.Needs.Count > 0).Select(machine => machine.Id)];
        var hours = HasCalendars ? OpeningHours.Of(instance) : [];
        longestSetups = instance.Machines.Where(machine => machine.Setups.Count > 0)
            .ToDictionary(machine => machine.Id, machine => machine.Setups.Max(setup => setup.Duration));
        onShifts = instance.Machines.Zip(hours).Where(each => each.Second.HasShifts)
            .ToDictionary(each => each.First.Id, each => (each.Second.OpenShare, each.Second.LongestStretch));
        if (hours.Skip(instance.Machines.Count).Any(each => each.HasShifts))
        {
            staffedShare = OpeningHours.LeastJointShare(hours);
        }

        var dates = Array.Exists(hours, each => each.HasShifts) ? new Dates(instance.Clock!) : null;
        changesClocks = dates?.ChangesClocks == true;
        List<MaintenanceTask> tasks =
        [
            .. instance.Tasks.Where(task => task.Every is null),
            .. Recurrence.AllOf(instance)
                .SelectMany(each => each.HeldBy(instance.Now ?? 0, lookahead), (each, k) => each[k]),
        ];
        LastWait = tasks.Select(task => Math.Max(Math.Max(task.EarliestEnd, task.LatestEnd), task.Fixed?.End ?? 0))
            .Concat(instance.Jobs.Select(job => job.Release)).Append(instance.Now ?? 0).Max();
        Work = tasks.Sum(task => task.Duration);
        services = instance.Machines.Where(machine => machine.Services.Count > 0)
            .ToDictionary(machine => machine.Id, machine => machine.Services);
        foreach (var task in instance.Tasks.Where(task => task.Fixed is null))
        {
            WaitForCrew(task);
        }

        foreach (var operation in instance.Operations)
        {
            Add(operation);
        }

        decimal closedTime = (decimal)Math.Ceiling(Math.Min(pauses, (double)OpeningHours.Forever))
            + (weeks * dates?.InUnits(TimeSpan.FromDays(7)) ?? 0);
        LastEnd = hours.Select(each => each.SettlesAt).Append(LastWait).Max() + Work + closedTime;
        KnownUntil = hours.Select(each => each.KnownUntil).Append(OpeningHours.Forever).Min();
    }

    public bool HasCalendars { get; }

    /// <summary>After this, only other work and the calendars hold work back.</summary>
    public decimal LastWait { get; private set; }

    /// <summary>Of an operation; 0 if none is earlier.</summary>
    public decimal FirstFixedEnd { get; private set; }

    /// <summary>All durations, setups and waits, each at its longest.</summary>
    public decimal Work { get; private set; }

    public decimal LastEnd { get; }

    /// <summary>False for a shop so large that <see cref="LastEnd"/> is only a generous guess.</summary>
    public bool IsCertain => waits <= MostWaits;

    /// <summary>See <see cref="OpeningHours.KnownUntil"/>.</summary>
    public decimal KnownUntil { get; }

    private void Add(Operation operation)
    {
        if (operation.Fixed is { } fact)
        {
            (FirstFixedEnd, LastWait) = (Math.Min(FirstFixedEnd, fact.End), Math.Max(LastWait, fact.End));
        }

        if (operation.Release > 0 || operation.Pinned is not null)
        {
            LastWait = Math.Max(LastWait, Math.Max(operation.Release, operation.Pinned?.Start ?? 0));
        }

        if (services.Count > 0)
        {
            AddServicesBefore(operation);
        }

        decimal work = 0;
        (double OpenShare, bool IsLong) worst = (1, false);
        foreach (var (machine, shortest) in operation.Durations)
        {
            var people = operation.DurationsByPerson.Count > 0
                ? operation.DurationsByPerson.GetValueOrDefault(machine)
                : null;
            decimal duration = people?.Values.Max() ?? shortest;
            if (staffedShare < 1 && (people is not null || operation.Needs.Count > 0 || staffed.Contains(machine)))
            {
                worst = (staffedShare, true);
            }

            work = Math.Max(
                work, operation.Family is null ? duration : duration + longestSetups.GetValueOrDefault(machine));
            if (onShifts.Count > 0 && onShifts.TryGetValue(machine, out var shifts))
            {
                worst = (Math.Min(worst.OpenShare, shifts.OpenShare), worst.IsLong || duration > shifts.LongestStretch);
            }
        }

        Work += work + operation.Wait;
        WaitToOpen(work, worst, operation.Pausable);
    }

    /// <summary>At worst it needs all of a machine's services first, each of which waits for a crew.</summary>
    private void AddServicesBefore(Operation operation)
    {
        var due = operation.Durations.Keys.Select(machine => services.GetValueOrDefault(machine) ?? []).ToList();
        for (int turn = 0; turn < due.Max(each => each.Count); turn++)
        {
            List<Service> rivals = [.. due.Select(each => each.ElementAtOrDefault(turn)).OfType<Service>()];
            var worst = rivals.MaxBy(service => service.Duration)! with
            {
                Needs = rivals.MaxBy(service => service.Needs.Count)!.Needs,
                Pausable = rivals.TrueForAll(service => service.Pausable),
            };
            Work += worst.Duration;
            WaitForCrew(worst);
        }
    }

    private void WaitForCrew(IUpkeep upkeep) =>
        WaitToOpen(upkeep.Duration, (upkeep.Needs.Count > 0 ? staffedShare : 1, IsLong: true), upkeep.Pausable);

    private void WaitToOpen(decimal work, (double OpenShare, bool IsLong) worst, bool isPausable)
    {
        if (worst.OpenShare < 1)
        {
            // What fits no ordinary stretch may fit the one in which the clocks go back.
            bool mayWaitAYear = changesClocks && !isPausable && worst.IsLong;
            int wait = (isPausable ? 1 : 2) + (changesClocks ? 2 : 0) + (mayWaitAYear ? OpeningHours.WeeksInAYear : 0);
            weeks += ++waits <= MostWaits ? wait : 0;
            pauses += (double)work * ((Margin / worst.OpenShare) - 1);
        }
    }
}
