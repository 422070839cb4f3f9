using System.Runtime.CompilerServices;

namespace FjsspNfa.Engine.Learning;

/// <summary>Clauses in one array, each known by its offset, and unit propagation on their first two literals.</summary>
internal sealed class Clauses(Trail trail)
{
    public const int None = 0;

    /// <summary>A clause's cells before its literals, of which the first is its length.</summary>
    private const int StepCell = 1, GlueCell = 2, UseCell = 3, Header = 4;

    /// <summary>Clauses on so few levels are kept for good. The given ones have a glue of 0.</summary>
    private const int LastingGlue = 3;

    /// <summary>By literal: the clauses to look at when it becomes false.</summary>
    private readonly Watches[] watches = new Watches[trail.Values.Length];

    private int[] cells = new int[1 << 12];
    private int used = 1;
    private int done;

    public int Count { get; private set; }

    public bool IsDone => done == trail.Count;

    /// <summary>While it is a reason, the first is the one that it forced.</summary>
    public Span<int> LiteralsOf(int clause) => cells.AsSpan(clause + Header, cells[clause]);

    /// <summary>Its number in the proof.</summary>
    public int StepOf(int clause) => cells[clause + StepCell];

    /// <summary>It has at least two literals, of which the first two are not false before any other is.</summary>
    public int Add(ReadOnlySpan<int> literals, int step, int glue, int time)
    {
        if (used + Header + literals.Length > cells.Length)
        {
            Array.Resize(ref cells, 2 * (used + Header + literals.Length));
        }

        int clause = used;
        (cells[clause], cells[clause + StepCell], cells[clause + GlueCell]) = (literals.Length, step, glue);
        cells[clause + UseCell] = time;
        literals.CopyTo(LiteralsOf(clause));
        (used, Count) = (used + Header + literals.Length, Count + 1);
        watches[literals[0]].Add(new(clause, literals[1]));
        watches[literals[1]].Add(new(clause, literals[0]));
        return clause;
    }

    public void NoteUse(int clause, int time) => cells[clause + UseCell] = time;

    public void Backtrack() => done = trail.Count;

    /// <summary>
    /// At level 0: drops the clauses that hold, and half of the others, by their glue and how long they have lain idle.
    /// </summary>
    public void Reduce(int time)
    {
        List<int> all = [];
        for (int clause = 1; clause < used; clause += Header + cells[clause])
        {
            all.Add(clause);
        }

        var idle = all.Where(clause => cells[clause + GlueCell] > LastingGlue)
            .OrderByDescending(clause => (time - cells[clause + UseCell] + 100L) * cells[clause + GlueCell]).ToList();
        var dropped = idle.Take(idle.Count / 2).ToHashSet();
        int[] old = cells[..used];
        (used, Count) = (1, 0);
        foreach (ref var list in watches.AsSpan())
        {
            list.Count = 0;
        }

        foreach (int clause in all.Where(clause => !dropped.Contains(clause)))
        {
            int[] literals = old[(clause + Header)..(clause + Header + old[clause])];
            if (!Array.Exists(literals, literal => trail.Values[literal] > 0))
            {
                Add(Array.FindAll(literals, literal => trail.Values[literal] == 0),
                    old[clause + StepCell], old[clause + GlueCell], old[clause + UseCell]);
            }
        }
    }

    /// <summary>Gives a clause that is false, or none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Propagate()
    {
        int conflict = None;
        while (conflict == None && done < trail.Count)
        {
            conflict = Visit(trail.Literals[done++] ^ 1);
        }

        return conflict;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Visit(int falsified)
    {
        var (values, items, count) = (trail.Values, watches[falsified].Items, watches[falsified].Count);
        int conflict = None;
        for (int index = 0; index < count && conflict == None; index++)
        {
            ref var watch = ref items[index];
            if (values[watch.Blocker] > 0)
            {
                continue;
            }

            var literals = LiteralsOf(watch.Clause);
            int other = watch.Blocker = literals[0] ^ literals[1] ^ falsified;
            if (values[other] > 0)
            {
                continue;
            }

            int open = 2;
            while (open < literals.Length && values[literals[open]] < 0)
            {
                open++;
            }

            (literals[0], literals[1]) = (other, falsified);
            if (open < literals.Length && values[literals[open]] > 0)
            {
                watch.Blocker = literals[open];
            }
            else if (open < literals.Length)
            {
                (literals[1], literals[open]) = (literals[open], falsified);
                watches[literals[1]].Add(watch);
                items[index--] = items[--count];
            }
            else if (values[other] == 0)
            {
                trail.Set(other, watch.Clause);
            }
            else
            {
                conflict = watch.Clause;
            }
        }

        watches[falsified].Count = count;
        return conflict;
    }

    /// <summary>While the blocker, one of its literals, is true, the clause need not be looked at.</summary>
    private record struct Watch(int Clause, int Blocker);

    private struct Watches
    {
        public Watch[] Items;
        public int Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Watch watch)
        {
            if (Items is null || Count == Items.Length)
            {
                Array.Resize(ref Items, (2 * Count) + 4);
            }

            Items[Count++] = watch;
        }
    }
}
