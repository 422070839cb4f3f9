using FjsspNfa.Cli.Arguments;
using FjsspNfa.Cli.Commands;

namespace FjsspNfa.Tests.Cli;

public sealed class UsageTests
{
    [Theory]
    [InlineData("", "a command is needed")]
    [InlineData("slove SHOP", "Did you mean \"solve\"?")]
    [InlineData("solve SHOP --timelimit 5", "Did you mean \"--time-limit\"?")]
    [InlineData("solve SHOP --method hybird", "Did you mean \"hybrid\"?")]
    [InlineData("solve", "INSTANCE is missing")]
    [InlineData("solve SHOP SHOP", "one argument too many")]
    [InlineData("solve nothing.json", "nothing.json: there is no such file")]
    [InlineData("solve SHOP --time-limit 1,5", "Decimals take a point")]
    [InlineData("solve SHOP --time-limit -1", "above 0")]
    [InlineData("solve SHOP --threads 0", "from 1 to")]
    [InlineData("solve SHOP --seed", "it needs a value")]
    [InlineData("solve SHOP --weights makespan=0", "at least one weight")]
    [InlineData("solve SHOP --weights 0.2,0.3,0.5", "is not name=number")]
    [InlineData("solve SHOP --output plan.pdf", ".json, .html, .svg, .csv or .xlsx")]
    [InlineData("solve SHOP --output nowhere/plan.json", "Its folder does not exist")]
    [InlineData("solve SHOP --output SHOP", "never overwritten")]
    [InlineData("verify SHOP", "either a schedule or --claim")]
    [InlineData("bench SHOP --output study --shard 3/2", "is not K/N")]
    [InlineData("generate --jobs 1000000000", "200,000 operations")]
    public void Run_BadUsage_GivesOneMessage(string line, string message) =>
        Fjssp.Run([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word == "SHOP" ? Given.Sample("shop.json") : word)]).IsRefusedWith(message);

    [Fact]
    public void Help_OfEachCommand_HasAnExampleThatParses() => Assert.All(CommandList.All, command =>
    {
        string name = command.Syntax.Name;
        string[] example = Fjssp.Run(name, "--help").Exits(0).Output.Split("Example:\n  fjssp ")[1].Trim().Split(' ');
        Assert.Contains($"  {name} ", Fjssp.Run("--help").Exits(0).Output);
        Assert.Same(command, CommandList.Find(example, new(Stream.Null, Stream.Null, Stream.Null)));
        Assert.Equal(example, new Invocation(command.Syntax, example).Arguments);
    });

    [Fact]
    public void Manual_NamesEveryOption()
    {
        string manual = File.ReadAllText(Given.InRepository("docs/command-line.md"));
        Assert.All(CommandList.All.SelectMany(command => command.Syntax.Options), each =>
            Assert.Matches($"`{each.Name}[ `]", manual));
    }

    [Fact]
    public void Version_IsPrinted() => Assert.Matches(@"^fjssp \d+\.\d+\.\d+\n$", Fjssp.Run("--version").Exits(0).Output);

    [Fact]
    public void Solve_OnANarrowScreenWithoutColour_FitsItsChartAndSendsNoEscape()
    {
        string screen = Fjssp.OnScreen(40, hasColour: false, "solve", Given.PaperFile("8x8")).Exits(0).Output;
        Assert.All(screen.Split("\n\n")[^1].Split('\n'), line => Assert.InRange(line.Length, 0, 40));
        Assert.DoesNotContain('\u001b', screen);
        Assert.Contains('\u001b', Fjssp.OnScreen(40, hasColour: true, "solve", Given.Sample("shop.json")).Output);
    }
}
