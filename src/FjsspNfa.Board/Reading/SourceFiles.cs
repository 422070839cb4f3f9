using System.Text.Json;
using FjsspNfa.Board.Keeping;
using FjsspNfa.Formats;
using FjsspNfa.Model;
using FjsspNfa.Reports;

namespace FjsspNfa.Board.Reading;

/// <summary>The board's copies of a planner's files, and how they were read.</summary>
internal sealed class SourceFiles(StateFolder state, Source source)
{
    private readonly string folder = state.SourcePath(source.Id);

    public string ShopFolder => Path.Combine(folder, "shop");

    public string PlanFolder => Path.Combine(folder, "plan");

    public string RecipePath => RecipePathOf(state, source.Id);

    public IEnumerable<string> Names => Directory.GetFiles(ShopFolder).Select(Path.GetFileName).OfType<string>().Order();

    /// <summary>Those that can be ordered. None unless the shop was read from tables.</summary>
    public string[] Products => File.Exists(ProductsPath)
        ? JsonSerializer.Deserialize(File.ReadAllBytes(ProductsPath), StoredJson.Default.StringArray)!
        : [];

    private string ProductsPath => Path.Combine(folder, "products.json");

    public static string RecipePathOf(StateFolder state, string id) => Path.Combine(state.SourcePath(id), "recipe.json");

    public Proposal Propose(ReadOptions options) => ByOwnNames(() =>
    {
        var others = source.Main is null ? [] : Names.Where(name => name != source.Main);
        var proposal = WorkbookFile.Propose(
            Path.Combine(ShopFolder, source.Main ?? ""),
            options with { TablePaths = [.. others.Select(name => Path.Combine(ShopFolder, name))] });
        return proposal.Reading is { } reading
            ? proposal with { Reading = reading with { Instance = Named(reading.Instance) } }
            : proposal;
    });

    /// <summary>The shop as it was read, with one more order.</summary>
    public Instance ReadWith(NewOrder order)
    {
        var recipe = File.Exists(RecipePath) ? RecipeFile.Read(RecipePath) : null;
        return Propose(new() { Recipe = recipe, NewOrder = order, IsForReplanning = true }).Reading?.Instance
            ?? throw new RefusalException($"The tables do not say enough about {order.Product} to plan it.");
    }

    public Schedule ReadPlan(string name, Instance shop) =>
        ByOwnNames(() => WorkbookFile.ReadEarlierPlan(Path.Combine(PlanFolder, name), shop));

    /// <summary>Null unless that plan is a saved result.</summary>
    public Result? ReadResult(string name)
    {
        try
        {
            return ResultFile.Read(Path.Combine(PlanFolder, name));
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>A plan in the times of this shop, which may have a later start than the plan's own.</summary>
    public Schedule Translated(Result result, Instance shop)
    {
        string name = $"{StateFolder.NewId()}.json", path = Path.Combine(PlanFolder, name);
        Directory.CreateDirectory(PlanFolder);
        StateFolder.Create(path, file => ResultFile.WriteTo(file, result));
        var schedule = ReadPlan(name, shop);
        File.Delete(path);
        return schedule;
    }

    public void Remember(InstanceReading reading)
    {
        if (reading.Tables.Count > 0)
        {
            StateFolder.Create($"{RecipePath}.next", file => RecipeFile.WriteTo(file, reading.Recipe));
            File.Move($"{RecipePath}.next", RecipePath, overwrite: true);
            StateFolder.Create(
                ProductsPath,
                file => JsonSerializer.Serialize(file, [.. reading.Products], StoredJson.Default.StringArray));
        }
    }

    /// <summary>The readers name the copies, but the planner knows only the files' own names.</summary>
    public string WithoutFolders(string message) => message
        .Replace(ShopFolder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
        .Replace(PlanFolder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal)
        .Replace(ShopFolder, "The files", StringComparison.Ordinal)
        .Replace(Path.GetDirectoryName(folder) + Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    private Instance Named(Instance shop) => shop with
    {
        Name = source.Main is null ? source.Name : shop.Name,
        Warnings = [.. shop.Warnings.Select(WithoutFolders)],
    };

    private T ByOwnNames<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            throw new RefusalException(WithoutFolders(fault.Message), fault);
        }
    }
}
