using System.Numerics;
using System.Runtime.CompilerServices;
using FjsspNfa.Engine.Compiled;

namespace FjsspNfa.Engine.Prices;

/// <summary>What the machines charge for each cell, and how much more of it is asked for than they have.</summary>
/// <remarks>
/// Each machine has a row of prices, with its own number. Some have one more for each family, which work of that family
/// pays on top. Without those, a price would not know that changing between two jobs takes time.
/// </remarks>
internal sealed class Tariffs
{
    private readonly Problem problem;
    private readonly Changeovers?[] changeovers;

    /// <summary>By machine and cell: the highest price. It is 0 unless the machine is open all through.</summary>
    private readonly int[][] ceilings;

    private readonly float[] withSurcharge;

    /// <param name="problem">The shop.</param>
    /// <param name="grid">Its cells must be ticks if any machine prices families.</param>
    /// <param name="pricesFamilies">By machine.</param>
    public Tariffs(Problem problem, Grid grid, Func<int, bool> pricesFamilies)
    {
        (this.problem, Cells) = (problem, grid.Cells);

        // Two of them, for the longest work, stay below what no path reaches.
        MostPrice = CheapestPaths.Never / (1 + Math.Min(grid.Cells, problem.DurationOf.Max() / grid.Cell));
        var machines = Enumerable.Range(0, problem.MachineCount).ToList();
        ceilings = [.. machines.Select(machine => CeilingsOf(machine, grid))];
        bool[] hasFamilies = [.. machines.Select(pricesFamilies)];
        Dictionary<(int Machine, int Family), int> rows = [];
        int Register(int operation, int alternative)
        {
            int machine = problem.MachineOf[alternative];
            int family = problem.Setups.FamilyOn(machine, operation, problem.DurationOf[alternative]);
            return !hasFamilies[machine] || family == Setups.None ? machine
                : rows.TryGetValue((machine, family), out int row) ? row
                : rows[(machine, family)] = machines.Count + rows.Count;
        }

        RowOf = [.. Enumerable.Range(0, problem.OperationCount).SelectMany(problem.AlternativesOf, Register)];
        MachineOf = [.. machines, .. rows.OrderBy(each => each.Value).Select(each => each.Key.Machine)];
        var families = rows.ToLookup(each => each.Key.Machine, each => (each.Key.Family, each.Value));
        changeovers = [.. machines.Select(machine => !families.Contains(machine) ? null : new Changeovers(
            problem, machine, [.. families[machine]],
            [.. Enumerable.Range(0, grid.Cells).Where(tick => ceilings[machine][tick] > 0)]))];
        Before = Array.ConvertAll(MachineOf, _ => new int[grid.Cells + 1]);
        Width = ((grid.Cells / Vector<float>.Count) + 1) * Vector<float>.Count;
        (Excess, withSurcharge) = (NewRows(), new float[Width]);
    }

    public int MostPrice { get; }

    /// <summary>The length of a row: the cells, and what fills the last vector.</summary>
    public int Width { get; }

    /// <summary>Later ones are free. It may be lowered, and raised again.</summary>
    public int Cells { get; set; }

    /// <summary>By alternative of an operation.</summary>
    public int[] RowOf { get; }

    /// <summary>By row.</summary>
    public int[] MachineOf { get; }

    /// <summary>By row and cell: what work pays for all cells before it. Only differences mean anything.</summary>
    public int[][] Before { get; }

    /// <summary>By row and cell.</summary>
    public float[][] Excess { get; }

    public float[][] NewRows() => Array.ConvertAll(MachineOf, _ => new float[Width]);

    /// <summary>By row and cell: the prices that were set last.</summary>
    public int[][] Charged() => Array.ConvertAll(
        Before, sums => Enumerable.Range(0, Cells).Select(cell => sums[cell + 1] - sums[cell]).ToArray());

    /// <summary>Gives the most that the machines can earn, and begins new bookings.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Set(float[][] prices)
    {
        long supply = 0;
        foreach (var (row, machine) in MachineOf.Index())
        {
            float[] charged = row == machine ? prices[row] : WithSurcharge(prices[machine], prices[row]);
            long total = Rows.RunningSum(Before[row].AsSpan(1, Cells), charged, ceilings[machine]);
            supply += changeovers[machine] is null ? total : 0;
            Array.Fill(Excess[row], row == machine ? -1 : 0);
        }

        return supply + changeovers.Sum(each => each?.Earn(Before, Excess, Cells) ?? 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Book(int row, int start, int end)
    {
        Rows.Add(Excess[row].AsSpan(start..end), 1);
        if (MachineOf[row] != row)
        {
            Rows.Add(Excess[MachineOf[row]].AsSpan(start..end), 1);
        }
    }

    /// <summary>A surcharge is never negative, so a machine earns at least its own price in every state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] WithSurcharge(float[] prices, float[] surcharges)
    {
        for (int cell = 0; cell < Width; cell += Vector<float>.Count)
        {
            (new Vector<float>(prices, cell) + new Vector<float>(surcharges, cell)).CopyTo(withSurcharge, cell);
        }

        return withSurcharge;
    }

    private int[] CeilingsOf(int machine, Grid grid)
    {
        var row = new int[grid.Cells];
        foreach (var (start, end, _) in problem.Hours[machine].StretchesIn(0, grid.Ticks))
        {
            long first = (Math.Max(start, problem.MachineReady[machine]) + grid.Cell - 1L) / grid.Cell;
            int last = Math.Min(end / grid.Cell, grid.Cells);
            row.AsSpan((int)Math.Min(first, last)..last).Fill(problem.IsUnlimited[machine] ? 0 : MostPrice);
        }

        return row;
    }
}
