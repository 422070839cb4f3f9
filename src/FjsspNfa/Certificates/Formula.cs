namespace FjsspNfa.Certificates;

/// <summary>A formula in conjunctive normal form. A literal is a variable's number, or its negative for "not".</summary>
/// <param name="keepsClauses">False to find only the size.</param>
/// <param name="cancellation">Makes adding to it throw.</param>
internal sealed class Formula(bool keepsClauses, CancellationToken cancellation = default)
{
    public const int True = int.MaxValue, False = -True;

    /// <summary>Variables and clauses together. Checking this many takes about 2 GB.</summary>
    public const int MostSize = 30_000_000;

    private int size;

    public static string Limit => $"{Model.Numbers.Grouped(MostSize)} variables and clauses";

    public int Variables { get; private set; }

    public int Clauses { get; private set; }

    /// <summary>Each clause ends with a 0, as in the DIMACS format.</summary>
    public List<int> Literals { get; } = [];

    /// <summary>The first line of the DIMACS format.</summary>
    public string Header => FormattableString.Invariant($"p cnf {Variables} {Clauses}");

    public int NewVariable() => NewVariables(1);

    /// <summary>A whole number in a range, with a variable for each "at least" above its least.</summary>
    public Ladder NewLadder(long least, long most)
    {
        var ladder = new Ladder(least, Math.Max(least, most), NewVariables(Math.Max(0, most - least)));
        Add(least <= most ? True : False);
        for (long value = least + 1; value < most; value++)
        {
            Add(-ladder.AtLeast(value + 1), ladder.AtLeast(value));
        }

        return ladder;
    }

    /// <summary>If the condition holds, <c>later</c> is at least <c>earlier</c>.</summary>
    public void AddOrder(int condition, Ladder earlier, Ladder later)
    {
        // Smaller values say nothing new, and larger ones follow from the first that is too large.
        long first = Math.Max(earlier.Least, later.Least + 1);
        long last = Math.Min(earlier.Most, Math.Max(first, later.Most + 1));
        for (long value = first; value <= last; value++)
        {
            Add(-condition, -earlier.AtLeast(value), later.AtLeast(value));
        }
    }

    public void Add(params ReadOnlySpan<int> clause)
    {
        Grow(1);
        if (clause.Contains(True))
        {
            return;
        }

        Clauses++;
        if (keepsClauses)
        {
            foreach (int literal in clause)
            {
                if (literal != False)
                {
                    Literals.Add(literal);
                }
            }

            Literals.Add(0);
        }
    }

    private int NewVariables(long count)
    {
        Grow(count);
        Variables += (int)count;
        return Variables - (int)count + 1;
    }

    private void Grow(long count)
    {
        cancellation.ThrowIfCancellationRequested();
        size += count <= MostSize - size ? (int)count : throw new FormulaTooLargeException();
    }
}

/// <summary>A whole number in the order encoding.</summary>
/// <param name="Least">Its smallest value.</param>
/// <param name="Most">Its largest value.</param>
/// <param name="FirstVariable">Stands for "at least one more than the least". The others follow it.</param>
internal readonly record struct Ladder(long Least, long Most, int FirstVariable)
{
    public static Ladder operator +(Ladder ladder, long constant) =>
        ladder with { Least = ladder.Least + constant, Most = ladder.Most + constant };

    public static Ladder Constant(long value) => new(value, value, 0);

    public int AtLeast(long value) =>
        value <= Least ? Formula.True : value > Most ? Formula.False : FirstVariable + (int)(value - Least - 1);
}

internal sealed class FormulaTooLargeException : Exception;
