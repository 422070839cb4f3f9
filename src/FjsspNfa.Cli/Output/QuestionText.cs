using System.Text.Json;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Json;
using FjsspNfa.Model;

namespace FjsspNfa.Cli.Output;

/// <summary>The questions about a shop's tables, for people and as JSON.</summary>
internal static class QuestionText
{
    private const int MostSteps = 4;
    private const int MostMachines = 3;

    /// <summary>A fault whose one way out is to do without something takes a line, as any other fault does.</summary>
    public static IEnumerable<string> Lines(Proposal proposal)
    {
        var questions = proposal.Questions;
        if (questions is [{ Choices: [{ Flags: [_, var value] }] } only]
            && value.StartsWith("ignore=", StringComparison.Ordinal))
        {
            return [$"fjssp: {only.Message}"];
        }

        string[] unused = proposal.UnusedTables.Count > 0 ? [$"Not used: {Words.List(proposal.UnusedTables)}."] : [];
        return
        [
            .. questions.SelectMany(question => Choices(question).Prepend($"fjssp: {question.Text}")), .. unused,
            $"Run it again with the flags of one choice{(questions.Count > 1 ? " for each question" : "")}."
                + " \"fjssp inspect --output-recipe FILE\" then saves them, for --recipe FILE.",
        ];
    }

    public static IEnumerable<string> Choices(Question question) => question.Choices.SelectMany((choice, index) =>
    {
        string[] outcome = Outcome(choice) is { } text ? [$"     {text}"] : [];
        return outcome.Prepend($"  {index + 1}. {choice.Text}: {Answer.Spell(choice.Flags)}");
    });

    public static void Write(Utf8JsonWriter json, IReadOnlyList<Question> questions) =>
        json.WriteObjects("questions", questions, question =>
        {
            json.WriteString("text", question.Text);
            json.WriteIfPresent("openFlag", question.OpenFlag);
            json.WriteObjects("choices", question.Choices, choice =>
            {
                json.WriteString("text", Outcome(choice) is { } text ? $"{choice.Text}. {text}" : $"{choice.Text}.");
                json.WriteTexts("flags", choice.Flags);
                json.WriteIfPresent("fault", choice.Fault);
                if (choice.Preview is { } shop)
                {
                    json.WriteObject("firstJob", () =>
                        new InstanceJsonWriter(json, Dates.Of(shop.Clock)).WriteJob(shop.Jobs[0]));
                }
            });
        });

    private static string? Outcome(Choice choice)
    {
        if (choice.Preview is not { } shop)
        {
            return choice.Fault is null ? null : $"That leaves a fault: {choice.Fault}";
        }

        var (job, times) = (shop.Jobs[0], new TimeText(shop.Clock));
        string Step(Operation step) => Words.List(
            step.Durations.Take(MostMachines).Select(way => $"{times.Length(way.Value)} on {Words.Quote(way.Key)}")
                .Concat(step.Durations.Count > MostMachines ? ["others"] : []),
            "or");
        var steps = job.Operations.Take(MostSteps).Select(Step)
            .Concat(job.Operations.Count > MostSteps ? [$"{job.Operations.Count - MostSteps} more"] : []);
        return $"The first of {Words.Count(shop.Jobs.Count, "order")} is {Words.Quote(job.Id)}"
            + (job.Due is { } due ? $", due at {times.Point(due)}" : "") + $": {string.Join(", then ", steps)}.";
    }
}
