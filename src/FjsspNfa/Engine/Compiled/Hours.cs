using System.Runtime.CompilerServices;
using FjsspNfa.Model;

namespace FjsspNfa.Engine.Compiled;

/// <summary>The calendars, and what its machine's does to an operation.</summary>
internal sealed class Hours
{
    /// <summary>So many stretches are laid out in about a tenth of a second.</summary>
    private const int CheapStretches = 250_000;

    /// <summary>After so long, all shifts repeat themselves. 0 if there are none.</summary>
    private readonly int period;

    private readonly Calendar[] sites;

    public Hours(Instance instance, Backlog backlog, Scales scales)
    {
        bool changesClocks = instance.Clock is { } clock && new Dates(clock).ChangesClocks;
        var hours = OpeningHours.Of(instance);
        var shared = hours.Distinct().ToDictionary(each => each, each => new Calendar(each, scales, changesClocks));
        Calendars = Array.ConvertAll(hours[..instance.Machines.Count], each => shared[each]);
        OfResources = Array.ConvertAll(hours[instance.Machines.Count..], each => shared[each]);
        sites = [.. Calendars, new(new OpeningHours(new Machine(""), dates: null), scales, changesClocks: false)];
        SettlesAt = (int)Math.Min(scales.CalendarEnd, hours.Max(each => each.SettlesAt) / scales.Tick);
        if (Array.Find(hours, each => each.HasShifts) is { } weekly)
        {
            decimal weeks = changesClocks ? OpeningHours.WeeksInAYear : 1;
            period = (int)Math.Min(Limits.Horizon.Most, weekly.Year / OpeningHours.WeeksInAYear * weeks / scales.Tick);
        }

        CanPause = Array.ConvertAll(backlog.Operations, operation => operation.Pausable);
        CheapUntil = (int)Math.Min(int.MaxValue, CheapStretches / shared.Values.Sum(calendar => calendar.Density));
        Exist = Array.Exists(Calendars, calendar => !calendar.IsAlwaysOpen);
        ExistForResources = Array.Exists(OfResources, calendar => !calendar.IsAlwaysOpen);
    }

    /// <summary>Whether any machine is ever closed.</summary>
    public bool Exist { get; }

    /// <summary>Whether any resource is ever away.</summary>
    public bool ExistForResources { get; }

    /// <summary>Of machines or of resources. Without any, everything is open from some time on.</summary>
    public bool HasShifts => period > 0;

    /// <summary>From then on the shifts alone decide.</summary>
    public int SettlesAt { get; }

    /// <summary>By resource.</summary>
    public Calendar[] OfResources { get; }

    /// <summary>Up to this time, all calendars can be looked at without a wait.</summary>
    public int CheapUntil { get; }

    /// <summary>By machine.</summary>
    public Calendar[] Calendars { get; }

    /// <summary>By operation.</summary>
    public bool[] CanPause { get; }

    /// <summary>Stands for the machine of maintenance, which ignores that machine's calendar.</summary>
    public int Anywhere => Calendars.Length;

    public Calendar this[int machine] => sites[machine];

    /// <summary>What the calendars allow neither at a time nor up to this one, they never allow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int GivesUpAfter(int time) => (int)Math.Min(int.MaxValue - 1, (long)Math.Max(time, SettlesAt) + period);

    /// <summary>
    /// When an operation can start, if its machine is free for its setup from one time and its job from another.
    /// </summary>
    public int EarliestStart(int operation, int machine, int duration, int free, int setup, int ready)
    {
        if (!Exist || duration == 0)
        {
            return Math.Max(free + setup, ready);
        }

        var calendar = Calendars[machine];
        int open = Math.Max(calendar.ToOpen(free) + setup, calendar.ToOpen(ready));
        return calendar.StartAt(CanPause[operation] ? open : calendar.Unbroken(open, duration));
    }

    /// <summary>Throws if it would take seconds and gigabytes to follow each machine's calendar so far.</summary>
    public void RequireReach(int[] byMachine)
    {
        double stretches = Calendars.Zip(byMachine).GroupBy(each => each.First, each => each.Second)
            .Sum(times => times.Key.Density * times.Max());
        if (stretches > Limits.Stretches.Most)
        {
            throw new InputException(
                "The instance", $"{Limits.Stretches.Complaint} Leave out what lies far ahead, or share the shifts.");
        }
    }

    /// <summary>Of an operation.</summary>
    public int End(int machine, int start, int duration) =>
        !Exist || duration == 0 ? start + duration : Calendars[machine].EndAt(Calendars[machine].ToOpen(start) + duration);

    /// <summary>The latest start that leaves so much open time before a time, or else the first open instant.</summary>
    public int Before(int machine, int time, int work) =>
        this[machine].StartAt(Math.Max(0, this[machine].ToOpen(Math.Max(0, time)) - work));

    public int SetupStart(int machine, int start, int setup) =>
        !Exist || setup == 0 ? start - setup : Calendars[machine].StartAt(Calendars[machine].ToOpen(start) - setup);
}
