using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Timing;

/// <summary>
/// How much of a resource is held over its open time: a count of steps, then each one's start and amount.
/// </summary>
/// <remarks>
/// The first step starts at 0, and the last holds nothing. When there are more steps than it has room for, the oldest
/// two become one at the higher amount. That forgets a gap, but never a hold.
/// </remarks>
internal readonly struct Profile(int[] cells)
{
    /// <summary>A hold can add two steps before the oldest are merged.</summary>
    private const int Spare = 2;

    /// <summary>From then on nothing is held.</summary>
    public int End => cells[(2 * cells[0]) - 1];

    private ReadOnlySpan<int> Used => cells.AsSpan(0, (2 * cells[0]) + 1);

    public static Profile WithRoomFor(int steps) => new(new int[(2 * (steps + Spare)) + 1]);

    public void Begin(ReadOnlySpan<(int From, int Amount)> booked)
    {
        (cells[0], cells[1], cells[2]) = (1, 0, 0);
        for (int step = 1; step < booked.Length; step++)
        {
            Add(booked[step - 1].From, booked[step].From, booked[step - 1].Amount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Profile other) => Used.CopyTo(other.Cells);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsSameAs(Profile other) => Used.SequenceEqual(other.Used);

    private int[] Cells => cells;

    /// <summary>
    /// The first step within a span that holds more than so much. If there is none, it starts at the span's end.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int From, int Until) FirstExcess(int from, int until, int most)
    {
        int last = (2 * cells[0]) - 1;
        for (int cell = CellAt(from); cell <= last && cells[cell] < until; cell += 2)
        {
            if (cells[cell + 1] > most)
            {
                return (Math.Max(from, cells[cell]), cell == last ? int.MaxValue : cells[cell + 2]);
            }
        }

        return (until, until);
    }

    /// <summary>The first time from which no more than so much, which is not negative, is held for so long.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstRoom(int from, int length, int most)
    {
        for (int cell = CellAt(from), last = (2 * cells[0]) - 1; cell < last && cells[cell] - from < length; cell += 2)
        {
            from = cells[cell + 1] > most ? cells[cell + 2] : from;
        }

        return from;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int from, int until, int amount)
    {
        if (from >= until || amount == 0)
        {
            return;
        }

        int first = Split(from), end = Split(until);
        for (int cell = first; cell < end; cell += 2)
        {
            cells[cell + 1] += amount;
        }

        JoinIfLevel(end);
        JoinIfLevel(first);
        while (2 * (cells[0] + Spare) >= cells.Length)
        {
            cells[2] = Math.Max(cells[2], cells[4]);
            Remove(3);
            JoinIfLevel(3);
        }
    }

    /// <summary>Of the step that holds a time. Most are near the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellAt(int time)
    {
        int cell = (2 * cells[0]) - 1;
        while (cells[cell] > time)
        {
            cell -= 2;
        }

        return cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Split(int time)
    {
        int cell = CellAt(time);
        if (cells[cell] == time)
        {
            return cell;
        }

        for (int moved = 2 * cells[0]++; moved > cell; moved--)
        {
            cells[moved + 2] = cells[moved];
        }

        cells[cell + 2] = time;
        return cell + 2;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JoinIfLevel(int cell)
    {
        if (cell > 1 && cells[cell + 1] == cells[cell - 1])
        {
            Remove(cell);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Remove(int cell)
    {
        for (int end = (2 * --cells[0]) + 1; cell < end; cell++)
        {
            cells[cell] = cells[cell + 2];
        }
    }
}
