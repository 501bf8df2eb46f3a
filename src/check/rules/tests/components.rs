//! Buttons, inputs, cards and badges.

use super::{WHOLE, expect_marks};

#[test]
fn in_elements_and_at_call_sites() {
    let cases = [
        (
            "<Button className='rounded-full'>Go</Button>",
            "rounded-full",
        ),
        (
            "<Button className='mt-4 w-full hover:rounded-full rounded-l-none'>Go</Button>",
            "",
        ),
        (
            "<Button className='bg-sun text-xs font-semibold'>Go</Button>",
            "bg-sun, text-xs, font-semibold",
        ),
        (
            "<Button variant='ghost' size='sm' className='bg-sun text-xs'>Go</Button>",
            "",
        ),
        ("<Button className='rounded-full'><Plus /></Button>", ""),
        (
            "<button className='bg-primary rounded-card'>Go</button>",
            "rounded-card",
        ),
        (
            "<button style={{ background: '#3366ff', borderRadius: 4 }}>Go</button>",
            "4",
        ),
        (
            "<a className='btn btn-primary rounded-none'>Go</a>",
            "rounded-none",
        ),
        ("<button className='rounded-full'>A tab</button>", ""),
        (
            "<input className='rounded-full bg-page' />",
            "rounded-full, bg-page",
        ),
        (
            "<input type='checkbox' className='rounded-full bg-page' />",
            "",
        ),
        (
            "<Card className='rounded-md p-4 px-2 text-xs' />",
            "rounded-md, p-4",
        ),
        ("<CardHeader className='rounded-md p-4' />", ""),
        (
            "const PlanCard = () => <div className='rounded-md bg-night'><i className='rounded-full' /></div>",
            "rounded-md",
        ),
        (
            "<Badge className='rounded-md font-normal'>New</Badge>",
            "rounded-md, font-normal",
        ),
        ("<Badge className='rounded-[500px]'>New</Badge>", ""),
    ];
    expect_marks("off-component", WHOLE, "a.tsx", &cases);
}

#[test]
fn in_the_definitions_of_variants() {
    let cases = [
        ("const buttonVariants = cva('rounded-full', { variants: {} })", "rounded-full"),
        (
            "const look = cva('rounded-md', { variants: { variant: { default: 'bg-sun', ghost: 'bg-page' }, \
             size: { sm: 'text-xs rounded-sm', icon: 'rounded-full' } } });
             const Button = (props) => <Comp className={cn(look(props))} {...props} />",
            "bg-sun, rounded-sm",
        ),
        (
            "const tones = { primary: 'bg-sun text-black', quiet: 'bg-page text-black' };
             function Button(props) { return <button className={tones[props.tone]} {...props} /> }",
            "bg-sun",
        ),
        ("const avatarVariants = cva('rounded-full')", ""),
        ("const Button = styled.button`border-radius: 2px; &:hover { border-radius: 4px }`", "2px"),
        ("import 'react-native'; StyleSheet.create({ card: { borderRadius: 8 }, cardTitle: { borderRadius: 8 } })", "8"),
    ];
    expect_marks("off-component", WHOLE, "a.tsx", &cases);
    let single_file = [(
        "<template><button class='rounded-full'><slot /></button></template>",
        "rounded-full",
    )];
    expect_marks("off-component", WHOLE, "Button.vue", &single_file);
}

#[test]
fn in_stylesheets() {
    let cases = [
        (
            ".btn-primary { background: #f2b01e; border-radius: 16px }",
            "#f2b01e, 16px",
        ),
        (
            ".btn-primary:hover, .btn-primary.is-active, .btn::after { background: #f2b01e; border-radius: 16px }",
            "",
        ),
        (".btn { @apply rounded-full }", "rounded-full"),
        (".toolbar .button--secondary { border-radius: 0 }", "0"),
        (
            ".close-btn { border-radius: 4px } .btn-group, .card__title { border-radius: 4px }",
            "",
        ),
        (
            ".signup-btn { background: var(--color-primary); border-radius: 4px }",
            "4px",
        ),
        (".button-icon { border-radius: 4px }", "4px"),
        (
            "input[type=\"text\"] { border-radius: 4px } input[type=radio] { border-radius: 2px }",
            "4px",
        ),
    ];
    expect_marks("off-component", WHOLE, "a.css", &cases);
}

#[test]
fn what_the_text_gives_a_component_passes() {
    let design = format!(
        "{WHOLE}## Components\n### Buttons\nThe hero's is a pill. Small ones have a 4px radius.\n"
    );
    let cases = [(
        "<><Button className='rounded-full'>A</Button><Button className='rounded-sm'>B</Button><Card className='rounded-sm' /></>",
        "rounded-sm",
    )];
    expect_marks("off-component", &design, "a.tsx", &cases);
}

#[test]
fn in_other_ways_to_style() {
    let cases = [
        (
            "const Save = styled.button`background: #3366ff; border-radius: 2px`",
            "2px",
        ),
        (
            "const Save = styled(Button)({ borderRadius: 2, '&:hover': { borderRadius: 4 } })",
            "2",
        ),
        (
            "<><Button className='h-[52px]'>A</Button><Button className='h-10 md:h-12'>B</Button></>",
            "h-[52px]",
        ),
    ];
    expect_marks("off-component", WHOLE, "a.tsx", &cases);
    expect_marks(
        "off-component",
        WHOLE,
        "Button.module.css",
        &[(".root { border-radius: 2px }", "2px")],
    );
}
