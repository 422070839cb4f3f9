using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>Turns tables under a recipe into the shop. Nothing is guessed here.</summary>
internal static class ShopReader
{
    /// <param name="tables">With their recipe.</param>
    /// <param name="basis">An instance of another format, to which they add.</param>
    /// <param name="source">The file or the folder, for messages.</param>
    /// <param name="options">For the present, and whether the shop is to be replanned.</param>
    public static InstanceReading Read(ShopTables tables, Instance? basis, string source, ReadOptions options)
    {
        string? fault = (basis, tables.Recipe.HasOperations) switch
        {
            (not null, true) => "the recipe reads operations from tables, and this instance has its own.",
            (null, false) => "the recipe has no table of operations or routings.",
            _ when tables.OfSteps.DistinctBy(table => table.Rule.Kind).Count() > 1 =>
                "the recipe has both operations and routings.",
            _ => null,
        };
        if (fault is not null)
        {
            throw new InputException(source, fault);
        }

        tables.All.ToList().ForEach(SplitDecimals.Refuse);
        var reading = new ShopBuilder(tables, basis, options).Build();
        InstanceRules.Enforce(reading.Instance, source, options.IsForReplanning);
        return reading;
    }
}
