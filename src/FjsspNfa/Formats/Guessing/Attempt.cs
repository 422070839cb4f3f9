using FjsspNfa.Formats.Guessing.Evidence;
using FjsspNfa.Formats.Guessing.Legacy;
using FjsspNfa.Formats.Headers;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Formats.Shops;
using FjsspNfa.Formats.Tables;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing;

/// <summary>One try at a shop under some flags: a recipe is given or guessed, and the tables are read by it.</summary>
internal sealed class Attempt
{
    private const int MostAnswers = 13;
    private const int MostFurtherDoubts = 4;

    private readonly ShopSource source;
    private readonly List<Table> tables;

    public Attempt(ShopSource source, ReadOptions options)
    {
        (this.source, tables, Options) = (source, source.All, options);
        var onlyFile = source.IsOneFile && source.Added.Count == 0 ? source.Own : null;
        var omissions = new Omissions(onlyFile, source.OfMaintenance, options);
        try
        {
            Reading = omissions.Around(() => Read(omissions, options with { Warn = Warnings.Add }));
        }
        catch (InputException fault)
        {
            Fault = fault;
        }
    }

    public ReadOptions Options { get; }

    /// <summary>Null if there is a fault.</summary>
    public InstanceReading? Reading { get; }

    public InputException? Fault { get; }

    public List<string> Warnings { get; } = [];

    /// <summary>
    /// The fault's own answers, and leaving out the table that it lies in, if the shop can do without that.
    /// </summary>
    public List<Answer> Answers => field ??=
        [.. Fault?.Answers.Concat(WayPast(Fault)).DistinctBy(answer => Answer.Spell(answer.Flags)).Where(CanBeGiven)
            .Where(answer => !answer.IsTentative || source.IsLarge || Leads(answer)).Take(MostAnswers) ?? []];

    private static IEnumerable<Answer> WayPast(InputException fault) => fault.Culprit switch
    {
        Field field when IsSideKind(field.Table.Rule.Kind) => [field.Table.Table.LeavingOut()],
        Field field when IsTerm(field.Rule?.Role) && fault.Answers is [] or [{ Flags: ["--plan-start", _] }, ..] =>
            [field.Ignoring()],
        Heading { IsOfSteps: false } heading => [heading.Table.LeavingOut()],
        (Heading { IsOfSteps: false } heading, int) => [heading.Table.LeavingOut()],
        _ => [],
    };

    private static bool IsSideKind(TableKind? kind) =>
        kind is not (null or TableKind.Operations or TableKind.Routings or TableKind.Orders or TableKind.Settings);

    /// <summary>Whether the operations are whole without it.</summary>
    private static bool IsTerm(Role? role) =>
        role is >= Role.Release and <= Role.Needs and not (Role.Route or Role.Person);

    /// <summary>Whether it gives a shop, at once or after the likeliest answers to a few further doubts.</summary>
    private bool Leads(Answer answer)
    {
        var attempt = this;
        for (int doubts = 0; doubts < MostFurtherDoubts; doubts++)
        {
            string? settled = attempt.Fault?.Problem;
            attempt = new Attempt(source, attempt.Options.With(answer.Flags));
            if (attempt.Fault is not { } fault)
            {
                return true;
            }

            if (fault.Problem == settled
                || fault.Answers.Concat(WayPast(fault)).FirstOrDefault() is not { IsTentative: false } next)
            {
                return false;
            }

            answer = next;
        }

        return true;
    }

    /// <summary>Whether it can stand beside the flags that were given.</summary>
    private bool CanBeGiven(Answer answer)
    {
        try
        {
            source.RefuseIdleFlags(Options.With(answer.Flags));
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

    private InstanceReading Read(Omissions omissions, ReadOptions options)
    {
        Warnings.Clear();
        omissions.WarnOfLastResort(options.Warn);
        var (recipe, open) = options.Recipe is { } given ? Given(given, options) : (new Recipe(), tables);
        if (options.Recipe is null || open.Count > 0)
        {
            var settled = ShopTables.Match(tables.Except(open).ToList(), recipe).Where(each => each.Rule?.Kind is not null)
                .Select(each => HeaderMatch.Of(each.Table, each.Rule!));
            var guessed = new ShopGuess(source, omissions, options).RulesFor(open, settled);
            recipe = recipe with { Tables = [.. recipe.Tables, .. guessed] };
        }

        var opened = new ShopTables(tables, RecipeEdits.WithValues(recipe, tables, options), options.Warn);
        if (options.Recipe is null || open.Count > 0)
        {
            opened.Recipe = new ClockGuess(opened, source.Basis).Complete();
        }

        return ShopReader.Read(opened, source.Basis, source.Name, options);
    }

    /// <summary>A table that a flag adds, and that the recipe does not know, is still guessed.</summary>
    private (Recipe, List<Table>) Given(Recipe recipe, ReadOptions options)
    {
        recipe = RecipeEdits.WithShapes(recipe, tables, options);
        bool IsNamedByFlag(Table table) => !source.Own.Contains(table) || options.Edits.KindOf(table.Title) is not null
            || RecipeEdits.LeavesOut(table, options);
        var unknown = ShopTables.Match(tables, recipe).Where(each => each.Rule is null).Select(each => each.Table);
        return (recipe, [.. unknown.Where(IsNamedByFlag)]);
    }
}
