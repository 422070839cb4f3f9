using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>The times of a row of progress. What a person gave outranks what is assumed beside it.</summary>
internal sealed record ProgressTimes(decimal? Start, decimal? End, Assumption Assumed)
{
    /// <summary>Null for a row without any.</summary>
    public static ProgressTimes? Of(Field row, ShopTimes times)
    {
        decimal? Read(Role role, DayEdge edge) => row[role].HasValue ? times.Point(row[role], edge) : null;
        var (startRole, endRole) = row.Table.Has(Role.Start) ? (Role.Start, Role.End) : (Role.ActualStart, Role.ActualEnd);
        var (start, end) = (Read(startRole, DayEdge.Start), Read(endRole, DayEdge.End));
        var (assumedStart, assumedEnd) = (Read(Role.AssumedStart, DayEdge.Start), Read(Role.AssumedEnd, DayEdge.End));
        if (end < start)
        {
            throw row[endRole].Error(
                $"the work ends at {row[endRole].Quoted}, before it starts at {row[startRole].Quoted}.");
        }

        // A start that is typed beside an assumed one outdates the end that went with that.
        return end is not null ? new(start ?? (assumedStart <= end ? assumedStart : null), end, Assumption.None)
            : start is not null
                ? new(start, assumedStart is null && assumedEnd >= start ? assumedEnd : null, Assumption.End)
            : (assumedStart ?? assumedEnd) is not null ? new(assumedStart, assumedEnd, Assumption.All)
            : null;
    }

    /// <summary>Where only the end is given, the work began when it was taken to, or else its duration before.</summary>
    public decimal StartOr(decimal? known, decimal duration) =>
        Start ?? (known <= End ? known.Value : End!.Value - duration);
}
