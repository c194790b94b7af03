export { ContactModule } from './contact.module';
export { ContactMessage } from './entities/contact-message.entity';
