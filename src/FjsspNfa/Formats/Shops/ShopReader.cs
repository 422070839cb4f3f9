using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Shops;

/// <summary>A shop's tables, which a recipe turns into the shop. Nothing is guessed here.</summary>
/// <param name="Source">The file or the folder, for messages.</param>
/// <param name="Tables">Those that have any rows.</param>
internal sealed record ShopReader(string Source, IReadOnlyList<Table> Tables)
{
    /// <summary>An instance of another format, to which the tables add.</summary>
    public Instance? Basis { get; init; }

    public InstanceReading Read(Recipe recipe, ReadOptions options)
    {
        var tables = new ShopTables(Tables, recipe, options.Warn);
        string? fault = Basis is not null
            ? (recipe.HasOperations ? "the recipe reads operations from tables, and this instance has its own." : null)
            : !recipe.HasOperations ? "the recipe has no table of operations or routings."
            : tables.OfSteps.DistinctBy(table => table.Rule.Kind).Count() > 1 ? "the recipe has both operations and routings."
            : null;
        if (fault is not null)
        {
            throw new InputException(Source, fault);
        }

        tables.All.ToList().ForEach(SplitDecimals.Refuse);
        var reading = new ShopBuilder(tables, Basis).Build(options.TypedNow);
        InstanceRules.Enforce(reading.Instance, Source, options.IsForReplanning);
        return reading;
    }
}
