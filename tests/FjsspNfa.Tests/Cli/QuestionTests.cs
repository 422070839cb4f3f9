using System.Text.Json;
using FjsspNfa.Formats;

namespace FjsspNfa.Tests.Cli;

public sealed class QuestionTests : IDisposable
{
    private const string Doubtful = "Job,M1,M2,Due\nA,3,4,05/02/2027\nB,5,6,06/02/2027\n";

    private readonly Scratch scratch = new();

    private string Shop => scratch.Write("shop.csv", Doubtful);

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Solve_WithDoubts_AsksAllAtOnceAndShowsWhatEachChoiceGives()
    {
        var outcome = Fjssp.Run("solve", Shop).Exits(2);

        Assert.Empty(outcome.Output);
        Assert.All(
            ["--layout flow", "--layout wide", "--date-order dmy", "--plan-start 2027-02-05", "--unit hour",
                "on \"M1\", then", "on \"M1\" or"],
            words => Assert.Contains(words, outcome.Error));
    }

    [Fact]
    public void Inspect_AsJson_ListsQuestionsWhoseFlagsSettleThem()
    {
        var questions = Fjssp.Run("inspect", Shop, "--json").Exits(2).Json.GetProperty("questions")
            .EnumerateArray().ToList();
        var firsts = questions.ConvertAll(question => question.GetProperty("choices")[0]);

        Assert.Equal(4, questions.Count);
        Assert.All(questions.Concat(firsts), each => Assert.NotEmpty(each.GetProperty("text").GetString()!));
        var settled = Fjssp.Run(
            ["inspect", Shop, "--json", .. firsts.SelectMany(each => each.GetProperty("flags").Deserialize<string[]>()!)]);
        Assert.Empty(settled.Exits(0).Json.GetProperty("questions").EnumerateArray());
    }

    [Fact]
    public void Propose_GivesAProgramTheSameQuestions()
    {
        var proposal = InstanceFile.Propose(Shop);
        var flags = proposal.Questions.SelectMany(question => question.Choices[0].Flags);

        var reading = InstanceFile.Propose(Shop, new ReadOptions().With(flags)).Reading!;

        Assert.Null(proposal.Reading);
        Assert.Equal(Given.Content(proposal.Questions[0].Choices[0].Preview!), Given.Content(reading.Instance));
        Assert.Equal(
            Given.Content(reading.Instance), Given.Content(InstanceFile.Read(Shop, new() { Recipe = reading.Recipe })));
    }

    [Fact]
    public void Solve_AtATerminal_TakesNumbersAndSavesTheRecipe()
    {
        var outcome = Fjssp.Typing($"7\n1\n1\n2027-02-01\n2\n{scratch["mine"]}\n", "solve", Shop).Exits(0);

        Assert.Contains("3 more questions after this", outcome.Error);
        var shop = InstanceFile.Read(Shop, new() { Recipe = RecipeFile.Read(scratch["mine.json"]) });
        Assert.Equal(("A: M1=3 > M2=4; B: M1=5 > M2=6", 5 * 24), (shop.Routes(), shop.Jobs[0].Due));
    }

    [Fact]
    public void Solve_AtATerminal_NeverSavesOverAFile()
    {
        string other = scratch.Write("other.json", "kept");
        Assert.Contains("the file exists", Fjssp.Typing($"1\n1\n1\n1\n{other}\n\n", "solve", Shop).Exits(0).Error);
        Assert.Equal("kept", File.ReadAllText(other));
    }

    [Theory]
    [InlineData("q\n")]
    [InlineData("1\n")]
    public void Solve_AtATerminal_StopsWhenThePersonDoes(string typed) =>
        Assert.Contains("a question is open", Fjssp.Typing(typed, "solve", Shop).Exits(2).Error);

    [Fact]
    public void Solve_ATableThatCannotBeUsed_CanBeLeftOut()
    {
        const string Tables =
            "@ops\nJob,Machine,Time\nA,X,3\n@maintenance\nMachine,Duration,Earliest start,Latest end\nX,soon,1,9";
        Assert.Equal("A: X=3", TextTables.Answering(Tables, "without the table").Routes());
    }
}
