using FjsspNfa.Model;

namespace FjsspNfa.Checking;

/// <summary>While a resource is open, the amounts that are held of it stay within its capacity.</summary>
internal static class CapacityCheck
{
    private const int MostNamed = 4;

    public static void Check(
        Findings findings, List<Hold> holds, Dictionary<string, Resource> resources, Dictionary<string, OpenTime> calendars)
    {
        foreach (var ofResource in holds.Where(hold => hold.Until > Math.Max(0, hold.From)).GroupBy(hold => hold.Resource))
        {
            Check(findings, ofResource, resources[ofResource.Key], calendars.GetValueOrDefault(ofResource.Key));
        }
    }

    /// <summary>
    /// What is held rises only at the first open instant of a hold, so those are the instants to look at.
    /// </summary>
    private static void Check(Findings findings, IEnumerable<Hold> holds, Resource resource, OpenTime? hours)
    {
        decimal FirstOpen(decimal time) => hours?.Reaches(time) == true ? Math.Max(time, hours.NextFrom(time).Start) : time;
        var counted = holds.Select(hold => hold with { From = FirstOpen(Math.Max(0, hold.From)) })
            .Where(hold => hold.From < hold.Until);

        var running = new PriorityQueue<Hold, decimal>();
        (long held, int planned) = (0, 0);
        foreach (var hold in counted.InOrderOf(hold => hold.From, hold => hold.Holder.IsFixed ? 0 : 1))
        {
            while (running.TryPeek(out var over, out decimal until) && until <= hold.From)
            {
                (held, planned) = (held - running.Dequeue().Amount, planned - (over.Holder.IsFixed ? 0 : 1));
            }

            running.Enqueue(hold, hold.Until);
            (held, planned) = (held + hold.Amount, planned + (hold.Holder.IsFixed ? 0 : 1));

            // Fixed work alone may pass a capacity.
            if (held > resource.Capacity && planned > 0)
            {
                var holders = running.UnorderedItems.Select(each => each.Element.Holder).Prepend(hold.Holder).Distinct()
                    .Take(MostNamed + 1)
                        .Select((holder, index) => index < MostNamed ? findings.Describe(holder) : "others");
                findings.Report(
                    ViolationKind.Capacity,
                    $"At {findings.Times.Point(hold.From)}, {held} of {Words.Printable(resource.Id)} are held, by"
                    + $" {Words.List(holders)}. The capacity is {resource.Capacity}.");
            }
        }
    }
}
