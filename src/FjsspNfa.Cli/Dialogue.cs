using FjsspNfa.Cli.Output;
using FjsspNfa.Formats;
using FjsspNfa.Formats.Files;
using FjsspNfa.Formats.Recipes;
using FjsspNfa.Model;

namespace FjsspNfa.Cli;

/// <summary>Puts the questions about a shop's tables to a person at a terminal.</summary>
internal sealed class Dialogue(Terminal terminal, OutputFiles outputs)
{
    /// <summary>The flags of the answer. Null if the person gives up.</summary>
    public IReadOnlyList<string>? Ask(Proposal proposal)
    {
        var (question, more) = (proposal.Questions[0], proposal.Questions.Count - 1);
        terminal.Tell(question.Text + (more > 0 ? $" ({Words.Count(more, "more question")} after this.)" : ""));
        QuestionText.Choices(question).ToList().ForEach(terminal.Tell);
        string range = question.Choices.Count == 1 ? "1" : $"1 to {question.Choices.Count}";
        string own = question.OpenFlag is null ? "" : $", a value for {question.OpenFlag}";
        while (terminal.Ask($"Type {range}{own}, or q to stop: ") is { } line and not ("q" or "Q"))
        {
            if (int.TryParse(line, out int number) && number >= 1 && number <= question.Choices.Count)
            {
                return question.Choices[number - 1].Flags;
            }

            if (question.OpenFlag is { } flag && Formats.Tables.CellDates.LooksLikeDate(line))
            {
                return [flag, line];
            }
        }

        return null;
    }

    public void OfferToSave(Recipe recipe)
    {
        const string Prompt = "To save these answers as a recipe, type a name for its file. Or press Enter: ";
        while (terminal.Ask(Prompt) is { Length: > 0 } name)
        {
            string path = OutputFiles.KindOf(name) == ".json" ? name : $"{name}.json";
            try
            {
                if (File.Exists(path))
                {
                    throw new InputException(Words.Printable(path), "the file exists.");
                }

                outputs.Claim([path]);
                AtomicFile.Write(path, stream => RecipeFile.WriteTo(stream, recipe));
                terminal.Tell($"Saved. Next time, give {Answer.Spell("--recipe", path)}");
                return;
            }
            catch (InputException fault)
            {
                terminal.Tell(fault.Message);
            }
        }
    }
}
