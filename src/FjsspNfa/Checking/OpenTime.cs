using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>The checker's own reading of a machine's or a resource's hours: it walks from stretch to stretch.</summary>
internal sealed class OpenTime(OpeningHours hours)
{
    private readonly IEnumerator<Period> unread = hours.Stretches().GetEnumerator();
    private readonly List<Period> stretches = [];
    private readonly List<decimal> ends = [];

    /// <summary>By machine id, for the machines that have a calendar.</summary>
    public static Dictionary<string, OpenTime> Of(Instance instance) => Of<Machine>(instance, each => each.HasCalendar);

    /// <summary>The same for resources.</summary>
    public static Dictionary<string, OpenTime> OfResources(Instance instance) =>
        instance.Resources.Count == 0 ? [] : Of<Resource>(instance, each => each.HasCalendar);

    /// <summary>The first stretch that ends after a time.</summary>
    public Period NextFrom(decimal time) => Stretch(FirstEndingAfter(time));

    /// <summary>The last stretch that starts before a time, if any.</summary>
    public Period? LastBefore(decimal time) => FirstEndingAfter(time) is var index && Stretch(index).Start < time
        ? Stretch(index)
        : index > 0 ? Stretch(index - 1) : null;

    /// <summary>Shifts are followed for centuries, but not for ever.</summary>
    public bool Reaches(decimal time) => time < hours.KnownUntil;

    /// <summary>The open parts of a span.</summary>
    public IEnumerable<Period> Within(decimal from, decimal to)
    {
        for (int index = FirstEndingAfter(from); Stretch(index).Start < to; index++)
        {
            yield return new Period(Math.Max(from, Stretch(index).Start), Math.Min(to, Stretch(index).End));
            if (Stretch(index).End >= to)
            {
                break;
            }
        }
    }

    /// <summary>The stretch that holds the instant; null if the machine is closed then.</summary>
    public Period? StretchAt(decimal time) =>
        Stretch(FirstEndingAfter(time)) is var next && next.Start <= time ? next : null;

    /// <summary>When work that starts at a time has had so much open time.</summary>
    public decimal After(decimal time, decimal work)
    {
        for (int index = FirstEndingAfter(time); work > 0; index++)
        {
            decimal start = Math.Max(time, Stretch(index).Start), done = Math.Min(work, Stretch(index).End - start);
            (time, work) = (start + done, work - done);
        }

        return time;
    }

    /// <summary>
    /// The latest start at which work has had so much open time by a time. Negative if there is too little.
    /// </summary>
    public decimal Before(decimal time, decimal work)
    {
        for (int index = FirstEndingAfter(time); work > 0 && index >= 0; index--)
        {
            decimal end = Math.Min(time, Stretch(index).End), done = Math.Clamp(end - Stretch(index).Start, 0, work);
            (time, work) = (end - done, work - done);
        }

        return work > 0 ? -work : time;
    }

    private static Dictionary<string, OpenTime> Of<T>(Instance instance, Func<T, bool> hasCalendar)
    {
        var hours = OpeningHours.Of(instance);
        var shared = hours.Distinct().ToDictionary(each => each, each => new OpenTime(each));
        return instance.KeepersOfHours.Zip(hours).Where(each => each.First is T owner && hasCalendar(owner))
            .ToDictionary(each => each.First.Id, each => shared[each.Second]);
    }

    private int FirstEndingAfter(decimal time)
    {
        while (stretches.Count == 0 || stretches[^1].End <= time)
        {
            Stretch(stretches.Count);
        }

        int found = ends.BinarySearch(time);
        return found >= 0 ? found + 1 : ~found;
    }

    private Period Stretch(int index)
    {
        while (index >= stretches.Count)
        {
            stretches.Add(unread.MoveNext()
                ? unread.Current
                : throw new InputException("The schedule", "it runs further into the future than calendars are followed."));
            ends.Add(stretches[^1].End);
        }

        return stretches[index];
    }
}
