using FjsspNfa.Formats.Shops;
using FjsspNfa.Model;

namespace FjsspNfa.Formats.Guessing;

/// <summary>Gathers all of a shop's questions at once: at each doubt it supposes the first answer, and goes on.</summary>
internal static class Interview
{
    private const int MostQuestions = 12;

    private const string PlanStart = "--plan-start";

    public static Proposal Hold(ShopSource given, ReadOptions options)
    {
        var source = given.Tidied();
        source.RefuseIdleFlags(options);
        if (source.Basis is { } basis)
        {
            InstanceRules.Enforce(basis, source.Name, options.IsForReplanning || source.All.Count > 0);
            if (source is { All: [], Maintenance: null }
                && options is { PlanStart: null, Unit: null, TimeZone: null, Recipe: null })
            {
                basis = options.NewOrder is { } order
                    ? basis with { Jobs = [.. basis.Jobs, order.CopyFrom(basis.Jobs)] } : basis;
                return new Proposal { Reading = new InstanceReading { Instance = basis, Unit = basis.Clock?.Unit } };
            }
        }

        var attempts = Supposing(source, options).ToList();
        var (first, last) = (attempts[0], attempts[^1]);
        if (first is { Fault: { } fault, Answers: [] })
        {
            // Its own answers lead nowhere, so they are no advice.
            throw fault.Answers.Count == 0 ? fault : new InputException(fault.Problem);
        }

        foreach (string warning in first.Reading is null ? [] : first.Warnings.Distinct())
        {
            options.Warn?.Invoke(warning);
        }

        var rules = last.Reading?.Recipe is { } recipe ? ShopTables.Match(source.All, recipe) : [];
        return new Proposal
        {
            Reading = first.Reading,
            Questions = [.. attempts.Where(attempt => attempt.Answers.Count > 0)
                .Select(attempt => QuestionOf(attempt, source.IsLarge ? null : source))],
            Tables = last.Reading?.Tables ?? [],
            UnusedTables = [.. rules.Where(each => each.Rule is null or { Kind: null, Warning: not null })
                .Select(each => each.Table.Source)],
        };
    }

    /// <summary>An attempt, and after each doubt another with its first answer.</summary>
    private static IEnumerable<Attempt> Supposing(ShopSource source, ReadOptions options)
    {
        HashSet<string> asked = [];
        for (var attempt = new Attempt(source, options); asked.Add(attempt.Fault?.Problem ?? "");)
        {
            yield return attempt;
            if (attempt.Answers is not [var likeliest, ..] || asked.Count == MostQuestions)
            {
                break;
            }

            attempt = new Attempt(source, attempt.Options.With(likeliest.Flags));
        }
    }

    private static Question QuestionOf(Attempt attempt, ShopSource? source)
    {
        Choice ChoiceOf(Answer answer)
        {
            var outcome = source is null ? null : Supposing(source, attempt.Options.With(answer.Flags)).Last();
            return new()
            {
                Text = answer.Text,
                Flags = answer.Flags,
                Preview = outcome?.Reading?.Instance,
                Fault = outcome?.Fault?.Problem,
            };
        }

        return new Question
        {
            Text = attempt.Fault!.Problem,
            Choices = attempt.Answers.ConvertAll(ChoiceOf),
            OpenFlag = attempt.Answers[0].Flags is [PlanStart, _] ? PlanStart : null,
        };
    }
}
