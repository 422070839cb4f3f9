namespace FjsspNfa.Engine.Prices;

/// <summary>Time in cells of equal length, each of which has a price.</summary>
/// <remarks>
/// Work starts in the cell of its start, and takes as many whole cells as its length holds. So work that is apart or in
/// order in a schedule is so on the grid, and nothing ends later.
/// </remarks>
/// <param name="Cell">In ticks.</param>
/// <param name="Cells">Later time is free.</param>
internal readonly record struct Grid(int Cell, int Cells)
{
    public int Ticks => Cell * Cells;

    public static Grid Over(int ticks, int cell) => new(cell, Math.Max(1, (ticks + cell - 1) / cell));
}
